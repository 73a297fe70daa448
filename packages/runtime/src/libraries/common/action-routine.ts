import { DSC } from '@vaxkit/starlet';
import { callBack, withStackSpace } from '../../core/calls/call-back';
import type { Call, Task } from '../../core/routine';
import { appendOutput } from '../../devices/standard-files';

const DESCRIPTOR_SIZE = 8;

/** Lends `work` a fixed-length descriptor of `text`, made on the stack. */
export function withDescriptor<T>(call: Call, text: string, work: (descriptor: number) => Task<T>): Task<T> {
  return withStackSpace(call, DESCRIPTOR_SIZE + text.length, (descriptor) => {
    const { memory } = call;
    memory.setWord(descriptor + DSC.W_LENGTH, text.length);
    memory.setByte(descriptor + DSC.B_DTYPE, DSC.K_DTYPE_T);
    memory.setByte(descriptor + DSC.B_CLASS, DSC.K_CLASS_S);
    memory.setLong(descriptor + DSC.A_POINTER, descriptor + DESCRIPTOR_SIZE);
    memory.setText(descriptor + DESCRIPTOR_SIZE, text);
    return work(descriptor);
  });
}

/** Gives a line to the program's action routine, or with none, writes it to SYS$OUTPUT. */
export function* showLine(call: Call, line: string, action: number, argument: number): Task<number> {
  if (action !== 0)
    return yield* withDescriptor(call, line, (text) => callBack(call, action, [text, argument]));
  return appendOutput(call, line);
}
