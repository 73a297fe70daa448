import {
  block,
  brIf,
  i32,
  Label,
  minUnsigned,
  repeatWhile,
  ret,
  set,
  when,
  type Code,
  type Local,
} from '../../wasm';
import { copyBytes, fillBytes } from './copying';
import {
  increment,
  longwords,
  overlap,
  STAGING,
  TABLE_BYTES,
  type Kernel,
  type KernelDefinition,
} from './kernel';

export type MoveKernelName = 'place' | 'move' | 'moveTranslated' | 'moveUntilEscape';

const NO_ESCAPE = -1;

/** The kernels that write character strings. */
export function moveKernels(): Record<MoveKernelName, KernelDefinition> {
  return {
    place: { signature: longwords(5), failure: 0, body: place },
    move: { signature: longwords(5), failure: 0, body: move },
    moveTranslated: { signature: longwords(6), failure: 0, body: moveTranslated },
    moveUntilEscape: { signature: longwords(6), failure: -1, body: moveUntilEscape },
  };
}

/** Copies what fits and fills the rest, and returns 1. */
function move(kernel: Kernel, [sourceLength, source, fill, length, destination]: readonly Code[]): Code {
  const [from, count] = kernel.variables(2);
  return [
    set(count, minUnsigned(sourceLength, length)),
    when(count, kernel.readable(source, count, from)),
    place(kernel, [count, from, fill, length, destination]),
  ];
}

/** Likewise from `count` bytes in the state's buffer. */
function place(kernel: Kernel, [count, from, fill, length, destination]: readonly Code[]): Code {
  const [to, rest] = kernel.variables(2);
  return [
    when(i32.eqz(length), ret(1)),
    kernel.writable(destination, length, to),
    when(count, copyBytes(kernel, from, to, count)),
    set(rest, i32.sub(length, count)),
    when(rest, fillBytes(kernel, i32.add(to, count), fill, rest)),
    kernel.finishWrite(destination, length, to),
    1,
  ];
}

function moveTranslated(kernel: Kernel, parameters: readonly Code[]): Code {
  const [, , fill, length, destination] = parameters;
  const [done] = kernel.variables(1);
  return [
    translate(kernel, parameters, NO_ESCAPE, done),
    kernel.call('place', done, STAGING.source, fill, length, destination),
  ];
}

/** Returns how many bytes it moved. Fails if it would read bytes that it had written. */
function moveUntilEscape(kernel: Kernel, parameters: readonly Code[]): Code {
  const [sourceLength, source, escape, , destination] = parameters;
  const [done] = kernel.variables(1);
  return [
    kernel.failIf(i32.ltU(i32.sub(i32.sub(destination, source), 1), sourceLength)),
    translate(kernel, parameters, escape, done),
    kernel.failIf(i32.eqz(kernel.call('place', done, STAGING.source, 0, done, destination))),
    done,
  ];
}

/** Stages the translation of what fits, up to an escape. Fails if the destination overlaps the table. */
function translate(
  kernel: Kernel,
  [sourceLength, source, , length, destination, table]: readonly Code[],
  escape: Code,
  done: Local,
): Code {
  const [from, count, byte] = kernel.variables(3);
  const translateAll = (entryOf: (byte: Code) => Code): Code => {
    const escaped = new Label();
    return block(
      escaped,
      repeatWhile(i32.ltU(done, count), [
        set(byte, entryOf(i32.load8U(i32.add(from, done)))),
        escape === NO_ESCAPE ? [] : brIf(escaped, i32.eq(byte, escape)),
        i32.store8(done, byte, STAGING.source),
        increment(done),
      ]),
    );
  };
  return [
    kernel.failIf(overlap(destination, length, table, TABLE_BYTES)),
    set(count, minUnsigned(sourceLength, length)),
    when(count, kernel.readable(source, count, from)),
    kernel.withTable(table, translateAll),
  ];
}
