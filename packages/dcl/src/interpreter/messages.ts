import { type Diagnostic, hasErrors, type Place, renderDiagnostics } from '@vaxkit/diagnostics';
import {
  type Context,
  isErrorsToHost,
  MessagePart,
  Messages,
  ProcessMessages,
  putMessage,
  showMessage,
  TerminalOutput,
} from '@vaxkit/runtime/internal';
import { STS } from '@vaxkit/starlet';
import type { Complaint } from '../complaint';

/** Shows messages that have places, in the form that the caller likes. */
export type Report = (diagnostics: readonly Diagnostic[]) => void;

/** How the interpreter and its verbs tell of trouble. */
export class Messenger {
  readonly #context: Context;
  readonly #report?: Report;

  constructor(context: Context, report?: Report) {
    this.#context = context;
    this.#report = report;
  }

  /** SET MESSAGE's choice among `MessagePart`, which the process's images follow too. */
  get parts(): number {
    return this.#context.part(ProcessMessages).parts;
  }

  set parts(parts: number) {
    this.#context.part(ProcessMessages).parts = parts;
  }

  /** A failure within a file has our usual form, with its line. The rest have VMS's. */
  complain(complaint: Complaint, where: Place | undefined): void {
    const placed = complaint.at(where);
    const { facility, id, text, status, details } = placed;
    if (this.parts === 0) return;
    if (details.place && !(status & 1) && this.parts === MessagePart.all)
      return void this.diagnose([placed.toDiagnostic()]);
    const lines = [
      this.#compose(facility, 'WSEIF'.charAt(status & STS.M_SEVERITY), id, text),
      ...(details.segment ? [` \\${details.segment}\\`] : []),
      ...(details.cause === undefined ? [] : [this.textOf(details.cause).replace(/^%/, '-')]),
      ...(details.help === undefined
        ? []
        : [this.#compose(facility, 'I', 'HELP', details.help).replace(/^%/, '-')]),
    ];
    this.show(lines.join('\n'), status);
  }

  textOf(status: number, context = this.#context): string {
    return context.part(Messages).text(status >>> 0, this.parts);
  }

  fullText(status: number): string {
    return this.#context.part(Messages).text(status >>> 0);
  }

  show(text: string, status: number): void {
    if (this.parts === 0) return;
    if (status & 1) putMessage(this.#context, text, true);
    else showMessage(this.#context, text, 'failure');
  }

  /** Shows a tool's messages, and gives the status that they leave. VMS would have had no cause for our own cautions, nor
   * have missed a macro library that turns out not to matter. */
  diagnose(diagnostics: readonly Diagnostic[]): number {
    const context = this.#context;
    if (diagnostics.length > 0 && this.parts !== 0) {
      const isPlain = isErrorsToHost(context);
      context.part(TerminalOutput).flush();
      if (isPlain && this.#report) this.#report(diagnostics);
      else
        showMessage(
          context,
          toBytes(renderDiagnostics(diagnostics, { format: isPlain ? 'text' : 'vms' }).trimEnd()),
          'failure',
        );
    }
    const warned = diagnostics.some(
      ({ severity, facility, id }) => severity === 'warning' && facility !== 'VAXKIT' && id !== 'OPENIN',
    );
    return STS.M_INHIB_MSG | (hasErrors(diagnostics) ? STS.K_ERROR : warned ? STS.K_WARNING : STS.K_SUCCESS);
  }

  #compose(facility: string, severity: string, id: string, text: string): string {
    const chosen = (part: number, word: string): string[] => (this.parts & part ? [word] : []);
    const head = [
      ...chosen(MessagePart.facility, facility),
      ...chosen(MessagePart.severity, severity),
      ...chosen(MessagePart.ident, id),
    ];
    return [...(head.length > 0 ? [`%${head.join('-')}`] : []), ...chosen(MessagePart.text, text)].join(', ');
  }
}

function toBytes(text: string): string {
  return text.replace(/[^\0-\xff]/gu, '?');
}
