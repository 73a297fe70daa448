import { SS } from '@vaxkit/starlet';
import { checkedProcessName, Identity, NODE_NAME } from './identity';
import { Lifecycle } from '../calls/lifecycle';
import type { Context, ProcessContext } from '../context';
import { MAX_PROCESSES } from '../limits';
import { bufferText } from '../memory/descriptors';
import { fail } from '../routine';

const FIRST_PROCESS_ID = 0x00000101;

/** The processes that exist, oldest first. */
export class Processes {
  static readonly scope = 'system';
  all: readonly ProcessContext[] = [];
  /** Called whenever one image's turn is over. */
  betweenTurns?: () => void;
  #nextId = FIRST_PROCESS_ID;

  /** Fails the current service if there are too many, or if the name is taken. */
  add(process: ProcessContext, name: string): void {
    if (this.all.length >= MAX_PROCESSES) fail(process.settings.owner ? SS.EXQUOTA : SS.NOSLOT);
    if (this.named(name)) fail(SS.DUPLNAM);
    Object.assign(process.part(Identity), { id: this.#nextId++, name });
    this.all = [...this.all, process];
  }

  remove(process: ProcessContext): void {
    this.all = this.all.filter((other) => other !== process);
  }

  named(name: string): ProcessContext | undefined {
    return this.all.find((process) => name !== '' && process.part(Identity).name === name);
  }

  withId(id: number): ProcessContext | undefined {
    return this.all.find((process) => process.part(Identity).id === id);
  }

  ownedBy(owner: ProcessContext): ProcessContext[] {
    return this.all.filter((process) => process.settings.owner === owner);
  }
}

/** The process at the top of a process's job. */
export function masterOf(process: ProcessContext): ProcessContext {
  return process.settings.owner ? masterOf(process.settings.owner) : process;
}

/** A process's full name begins with its node's. */
function localName(fullName: string): string {
  const [prefix, node] = /^(\w{1,6})::/.exec(fullName) ?? ['', NODE_NAME];
  return node === NODE_NAME ? checkedProcessName(fullName.slice(prefix.length)) : fail(SS.NOSUCHNODE);
}

/** The process that a service's two arguments name: by default, the caller. An id that was given as 0 is filled in. */
export function targetProcess(context: Context, pidadr: number, prcnam: number): ProcessContext {
  const { memory } = context;
  const processes = context.part(Processes);
  const id = pidadr === 0 ? 0 : memory.long(pidadr);
  if (id !== 0) return processes.withId(id) ?? fail(SS.NONEXPR);
  // A local name may itself look like a full one.
  const named = (name: string): ProcessContext =>
    processes.named(name) ?? processes.named(localName(name)) ?? fail(SS.NONEXPR);
  const process = prcnam === 0 ? context.process : named(bufferText(memory, prcnam));
  if (pidadr !== 0) memory.setLong(pidadr, process.part(Identity).id);
  return process;
}

/** Ends all that a process runs, with no exit handlers. The process and its subprocesses go at its next turn. */
export function deleteProcess(process: ProcessContext, status: number): void {
  for (const context of process.part(Identity).contexts) context.part(Lifecycle).cutShort(status);
}

/** The image that a process is running or, between images, its command interpreter. */
export function currentContext(process: ProcessContext): Context {
  return process.part(Identity).contexts.at(-1) ?? fail(SS.NONEXPR);
}
