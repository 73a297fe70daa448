// State has three lifetimes. A system outlives its processes, and a process its images. Each piece of state is a
// class, called a part, whose `scope` says which of the three has one instance of it.
import type { Command, CommandTable } from '@vaxkit/cld';
import type { EngineName, Machine } from '@vaxkit/emulator';
import type { Image } from '@vaxkit/object-format';
import type { GuestMemory } from './memory/guest-memory';
import type { Task } from './routine';
import type { Wiring } from './wiring';
import type { Host } from '../host/host';

/** Shared by all processes: disks, mailboxes, the terminal, the clock. */
export interface SystemPart<T> {
  readonly scope: 'system';
  new (system: SystemContext): T;
}

/** Kept from one image to the next: logical names, the default directory, event flags. */
export interface ProcessPart<T> {
  readonly scope: 'process';
  new (process: ProcessContext): T;
}

/** Gone when the image ends: the heap, channels, timers, handlers. */
export interface ImagePart<T> {
  readonly scope?: undefined;
  new (context: Context): T;
}

export type Part<T> = SystemPart<T> | ProcessPart<T> | ImagePart<T>;

export interface SystemContext {
  readonly host: Host;
  readonly wiring: Wiring;
  readonly part: <T>(part: SystemPart<T>) => T;
}

export interface ProcessContext extends SystemContext {
  readonly system: SystemContext;
  readonly settings: ProcessSettings;
  readonly part: <T>(part: SystemPart<T> | ProcessPart<T>) => T;
}

/** What an image reaches. A command interpreter has one too, with no code in its memory. */
export interface Context extends SystemContext {
  readonly process: ProcessContext;
  readonly machine: Machine;
  readonly memory: GuestMemory;
  readonly program: Program;
  /** The one instance of a part in its scope, made at first use so that a short program pays for little. */
  readonly part: <T>(part: Part<T>) => T;
}

/** Carries out `command`, or with none the commands in SYS$INPUT, and gives the last status. `table` names a file of verbs. */
export type CommandInterpreter = (context: Context, command?: string, table?: string) => Task<number>;

/** What is fixed when a process is made. */
export interface ProcessSettings {
  /** Absent for the first process, and for a detached one. */
  readonly owner?: ProcessContext;
  /** Ctrl-C and Ctrl-Y do not reach it. */
  readonly isBackground?: boolean;
  readonly engine?: EngineName;
  /** Absent if the runtime's caller has supplied none. */
  readonly interpreter?: CommandInterpreter;
}

/** An image in a process's memory. */
export interface ActivatedImage {
  readonly name: string;
  /** What has been added to the addresses in `image`. */
  readonly base: number;
  readonly image: Image;
}

/** What a context was made to run. */
export interface Program {
  /** The main image, then the shareable images that were read from files. `Images` adds to them. */
  readonly images: ActivatedImage[];
  readonly findShareable?: (name: string) => Image | undefined;
  readonly commandLine: string;
  /** The command that DCL has parsed for it, or the definitions by which to parse `commandLine`. */
  readonly command?: Command | CommandTable;
  readonly stopOnUnhandled: boolean;
  /** A debugger can change this at any time. */
  stopOnSignal?: boolean;
  /** It is work of the runtime's or its caller's own, such as a command interpreter, and has no image. */
  readonly isInterpreter: boolean;
}
