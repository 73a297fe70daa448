import { WRITE_TAG } from '../../memory/translation-buffer';
import {
  copyMemory,
  i32,
  minUnsigned,
  NOTHING,
  repeatWhile,
  ret,
  set,
  when,
  type Code,
  type Local,
} from '../../wasm';
import {
  increment,
  longwords,
  SHORT_STRING_BYTES,
  STAGING,
  type Kernel,
  type KernelDefinition,
} from './kernel';

export type PageKernelName = 'locate' | 'scatter' | 'isMarked';

/** What other kernels call for a string that goes beyond the reach of one translation, or is near a mark. */
export function pageKernels(): Record<PageKernelName, KernelDefinition> {
  return {
    locate: { signature: longwords(4), failure: 0, specialised: 3, body: locate },
    scatter: { signature: longwords(2, 0), failure: NOTHING, body: scatter },
    isMarked: { signature: longwords(2), failure: 1, body: isMarked },
  };
}

/** Where the string lies, if its pages are contiguous. Otherwise copies it to `staging`, and returns that. */
function locate(kernel: Kernel, [address, length, staging, tag]: readonly Code[]): Code {
  const [start, gaps] = kernel.variables(2);
  return [
    forEachPiece(kernel, address, length, tag, (host, done, count) => [
      tag === WRITE_TAG ? kernel.failIfMarked(host, count) : NOTHING,
      when(i32.eqz(done), set(start, host)),
      set(gaps, i32.or(gaps, i32.ne(host, i32.add(start, done)))),
    ]),
    when(i32.eqz(gaps), ret(start)),
    forEachPiece(kernel, address, length, tag, (host, done, count) =>
      copyMemory(i32.add(staging, done), host, count),
    ),
    staging,
  ];
}

/** Copies a staged destination to its pages, which `locate` has checked. */
function scatter(kernel: Kernel, [address, length]: readonly Code[]): Code {
  return forEachPiece(kernel, address, length, WRITE_TAG, (host, done, count) =>
    copyMemory(host, i32.add(done, STAGING.destination), count),
  );
}

/** Whether any of these bytes in the state's buffer is compiled or watched. There must be at least one. */
function isMarked(kernel: Kernel): Code {
  const [host, length] = kernel.locals.parameters;
  const passOver = (step: number): Code =>
    repeatWhile(i32.gtU(length, step), [
      kernel.failIf(kernel.marked(host, step)),
      increment(host, step),
      increment(length, -step),
    ]);
  return [passOver(SHORT_STRING_BYTES), passOver(8), kernel.marked(host, length)];
}

function forEachPiece(
  kernel: Kernel,
  address: Code,
  length: Code,
  tag: Code,
  visit: (host: Local, done: Local, count: Local) => Code,
): Code {
  const [host, done, count] = kernel.variables(3);
  return repeatWhile(i32.ltU(done, length), [
    kernel.lookUp(i32.add(address, done), host, count, tag),
    set(count, minUnsigned(count, i32.sub(length, done))),
    visit(host, done, count),
    increment(done, count),
  ]);
}
