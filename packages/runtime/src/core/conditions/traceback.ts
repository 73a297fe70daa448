import { type DstModule, locateInDst, readDst } from '@vaxkit/object-format';
import { Messages } from './messages';
import type { ActiveSignal } from '../active-signal';
import { Frame, framesFrom } from '../calls/call-frames';
import { EntryPoints } from '../calls/entry-points';
import { RESUME } from '../calls/stubs';
import { Tasks } from '../calls/tasks';
import { hex, severityLetter } from '../condition-value';
import type { Context } from '../context';
import { MAX_TRACEBACK_LINES } from '../limits';
import type { UnhandledCondition } from '../outcome';
import { FP, PC, SP } from '../registers';

const HEADING = 'module name     routine name                     line       rel PC    abs PC';
const REGISTER_NAMES = 'R0 R1 R2 R3 R4 R5 R6 R7 R8 R9 R10 R11 AP FP SP PC'.split(' ');
const DUMPED_STACK_LONGWORDS = 10;

/** Each image's debug symbol table, read when it is first needed. */
class DebugSymbols {
  readonly #context: Context;
  readonly #modules: DstModule[] = [];
  #imagesRead = 0;

  constructor(context: Context) {
    this.#context = context;
  }

  get modules(): readonly DstModule[] {
    for (const { image, base } of this.#context.program.images.slice(this.#imagesRead)) {
      this.#imagesRead++;
      for (const module of image.dst ? readDst(image.dst, base) : []) this.#modules.push(module);
    }
    return this.#modules;
  }
}

/** The calls that led to a condition, innermost first, in the layout of VMS's traceback handler. A fault's PC is that of its instruction. */
export function traceback(
  context: Context,
  { value, registers }: UnhandledCondition,
  isFault: boolean,
): string[] {
  const rows = registers[PC] === RESUME ? [] : [row(context, registers[PC], !isFault)];
  for (const frame of framesFrom(context.memory, registers[FP])) {
    const more = callerRows(context, frame);
    if (more.length > 0 && rows.length >= MAX_TRACEBACK_LINES) {
      rows.push('(the earlier calls are not shown)');
      break;
    }
    rows.push(...more);
  }
  return [`%TRACE-${severityLetter(value)}-TRACEBACK, symbolic stack dump follows`, HEADING, '', ...rows];
}

/** Where a frame's routine was called from, or what it interrupted. The start of the image is not shown. */
function callerRows(context: Context, frame: number): string[] {
  const returnAddress = context.memory.long(frame + Frame.savedPc);
  if (returnAddress !== RESUME) return [row(context, returnAddress, true)];
  const { from = 0, signal } = context.part(Tasks).callOf(frame) ?? {};
  if (from === 0 || from === RESUME || context.part(EntryPoints).containing(from)?.name === 'SYS$IMGSTA')
    return [];
  return [...(signal ? handledCondition(context, signal) : []), row(context, from, signal?.follows ?? false)];
}

function handledCondition(context: Context, { signalArray }: ActiveSignal): string[] {
  const { memory } = context;
  const longs = Array.from({ length: memory.byte(signalArray) }, (_, index) =>
    memory.long(signalArray + 4 + 4 * index),
  );
  const [value = 0, ...rest] = longs;
  return [
    `----- above condition handler called with exception ${hex(value)}:`,
    ...context.part(Messages).lines([value, ...rest.slice(0, -2)], { beyond: rest.slice(-2) }),
    '----- end of exception message',
  ];
}

/** A PC that follows its instruction, as a return address does, may already belong to the next line. */
function row(context: Context, pc: number, follows: boolean): string {
  const own = context.part(EntryPoints).containing(pc);
  const place = locateInDst(context.part(DebugSymbols).modules, follows ? pc - 1 : pc);
  const module = own?.image ?? place?.module.name ?? '';
  const routine = own?.name ?? place?.routine?.name ?? place?.psect?.name ?? '';
  const start = own?.address ?? place?.routine?.address ?? place?.psect?.address ?? 0;
  const names = `${module.slice(0, 15).padEnd(15)} ${routine.padEnd(31)}`;
  return `${names}${String(place?.line?.line ?? '').padStart(6)}      ${hex(pc - start)}  ${hex(pc)}`;
}

/** What VMS shows for an exception in an image that has no traceback. */
export function registerDump({ memory }: Context, condition: UnhandledCondition): string[] {
  const { value, args, registers, psl } = condition;
  const signal = [value, ...args, registers[PC], psl].map(hex);
  const left = [
    `Number = ${hex(signal.length)}`,
    `Name   = ${signal[0]}`,
    ...signal.slice(1).map((text) => `\t ${text}`),
  ];
  const rows = Array.from({ length: Math.max(left.length, DUMPED_STACK_LONGWORDS) }, (_, index) => {
    const address = registers[SP] + 4 * index;
    const shown = index < DUMPED_STACK_LONGWORDS && memory.canRead(address, 4);
    return `\t${left[index] ?? '\t\t'}\t\t ${shown ? hex(memory.long(address)) : ''}`.trimEnd();
  });
  const named = REGISTER_NAMES.map((name, number) => `${name.padEnd(3)}= ${hex(registers[number])}`);
  return [
    ...['', '  Improperly handled condition, image exit forced.', ''],
    ...['\tSignal arguments\t      Stack contents', '', ...rows, ''],
    ...[
      '\tRegister dump',
      '',
      ...[0, 4, 8, 12].map((first) => `\t${named.slice(first, first + 4).join('  ')}`),
    ],
    ...[`\tPSL= ${hex(psl)}`, ''],
  ];
}
