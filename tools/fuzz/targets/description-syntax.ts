// A description file, read without a process to build by it, which is far quicker.
import { Description, Macros, Reader } from '@vaxkit/dcl/internal';
import { unlessRefused } from '../dcl-run';
import type { FuzzTarget } from '../target';
import { target as whole } from './description';

export const target: FuzzTarget = {
  seeds: whole.seeds,
  words: whole.words,
  run(bytes) {
    const file = { name: 'descrip.mms', text: new TextDecoder('latin1').decode(bytes) };
    const macros = new Macros({ symbol: () => undefined, search: () => ['A.IN'], parse: String, say() {} });
    const reader = new Reader(new Description(), macros, {
      open: (name) => (/^descrip/i.test(name) ? file : { name, text: 'E = $(A)\n' }),
      *capture(command) {
        yield;
        return command;
      },
    });
    return unlessRefused(() => Array.from(reader.read(file)));
  },
};
