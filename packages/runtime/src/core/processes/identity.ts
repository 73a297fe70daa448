import { PRV, SS } from '@vaxkit/starlet';
import type { Context, ProcessContext } from '../context';
import { fail } from '../routine';
import { currentTime } from '../time/system-time';

/** Every process runs as the same user on the same node, so that nothing of the host shows and runs repeat. */
export const USER = { name: 'USER', account: 'VAXKIT', uic: (0o200 << 16) | 1 } as const;
/** The wildcards of a UIC. */
export const ANY_GROUP = 0o37777;
export const ANY_MEMBER = 0o177777;
export const NODE_NAME = 'VAXKIT';
export const BASE_PRIORITY = 4;
/** These reach nothing outside the process. */
export const AUTHORIZED_PRIVILEGES = BigInt(
  PRV.M_TMPMBX | PRV.M_NETMBX | PRV.M_PRMMBX | PRV.M_PRMCEB | PRV.M_GRPNAM | PRV.M_SYSNAM,
);

const MAX_PROCESS_NAME_LENGTH = 15;

/** Who a process is, and what it can change about itself. */
export class Identity {
  static readonly scope = 'process';
  /** Given by `Processes`. */
  id = 0;
  name = '';
  priority = BASE_PRIORITY;
  privileges = AUTHORIZED_PRIVILEGES;
  /** What `privileges` goes back to when an image ends. */
  permanentPrivileges = AUTHORIZED_PRIVILEGES;
  /** Cleared by $SETRWM. */
  waitsForResources = true;
  /** What $CREPRC was given. */
  creation = { flags: 0, mailboxUnit: 0 };
  readonly loginTime: bigint;
  /** How many images it has started. */
  imageCount = 0;
  /** What it is running: its command interpreter, its image, or both in that order. */
  contexts: readonly Context[] = [];

  constructor(process: ProcessContext) {
    this.loginTime = currentTime(process);
  }
}

export function checkedProcessName(name: string): string {
  return name === '' || name.length > MAX_PROCESS_NAME_LENGTH ? fail(SS.IVLOGNAM) : name;
}

/** Fails the current service if the process has given up a privilege, such as PRV$M_SYSNAM. */
export function requirePrivilege(context: Context, privilege: number): void {
  if (!hasPrivilege(context, privilege)) fail(SS.NOPRIV);
}

export function hasPrivilege(context: Context, privilege: number): boolean {
  return (context.part(Identity).privileges & BigInt(privilege)) !== 0n;
}
