import type { Diagnostic, Place, Severity } from '@vaxkit/diagnostics';
import { CLI_STATUS, STS, systemMessage } from '@vaxkit/starlet';

/** By their codes in a condition value. */
const SEVERITIES: readonly Severity[] = ['warning', 'info', 'error', 'info', 'fatal'];

export interface ComplaintDetails {
  /** The faulty part of the command. */
  readonly segment?: string;
  /** The status, usually RMS's, that lies behind it. */
  readonly cause?: number;
  readonly help?: string;
  /** By default, the line that is being run. */
  readonly place?: Place;
}

/** Thrown to end a command with a message and a status. It is no `Error`, since it is an ordinary outcome. */
export class Complaint {
  constructor(
    readonly status: number,
    readonly facility: string,
    readonly id: string,
    readonly text: string,
    readonly details: ComplaintDetails = {},
  ) {}

  get severity(): Severity {
    return SEVERITIES[this.status & STS.M_SEVERITY] ?? 'fatal';
  }

  at(place: Place | undefined): Complaint {
    return new Complaint(this.status, this.facility, this.id, this.text, { place, ...this.details });
  }

  withHelp(help: string | undefined): Complaint {
    return new Complaint(this.status, this.facility, this.id, this.text, { ...this.details, help });
  }

  toDiagnostic(): Diagnostic {
    const { segment, cause, help, place } = this.details;
    const reason = cause === undefined ? undefined : systemMessage(cause)?.text;
    const message = [this.text, segment, reason].filter(Boolean).join(': ');
    return { severity: this.severity, facility: this.facility, id: this.id, message, place, help };
  }
}

/** One of DCL's own messages, by its name in $CLIMSGDEF. */
export function dclComplaint(
  id: keyof typeof CLI_STATUS & string,
  segment?: string,
  help?: string,
): Complaint {
  const status = CLI_STATUS[id];
  return new Complaint(status, 'DCL', id, systemMessage(status)?.text ?? id, { segment, help });
}

/** A utility's message, named as in `COPY-E-OPENIN`. Its status is that of its cause, with the named severity. */
export function complaint(code: string, text: string, details: ComplaintDetails = {}): Complaint {
  const [facility, letter, id] = code.split('-');
  const condition = (details.cause ?? 0) & ~STS.M_SEVERITY;
  return new Complaint(condition | 'WSEIF'.indexOf(letter) | STS.M_INHIB_MSG, facility, id, text, details);
}
