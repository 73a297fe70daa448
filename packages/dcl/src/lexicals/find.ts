import { nearestName } from '@vaxkit/diagnostics';
import { complaint, dclComplaint } from '../complaint';
import type { Interpreter } from '../interpreter/interpreter';
import type { LexicalFunction } from '../language/expressions';
import { environmentLexicals } from './environment';
import { fileLexicals } from './files';
import type { Lexical } from './lexical';
import { stringLexicals } from './strings';
import { timeLexicals } from './times';

/** They concern queues, clusters, licences and lists of devices and processes. */
const ABSENT = ['CONTEXT', 'CSID', 'DEVICE', 'GETQUI', 'LICENSE'];

/** Public procedures that work on VMS have F$ENVIROMENT and F$TRNLMN. */
const LETTERS_THAT_COUNT = 4;

/** By its name with `F$`, which may be shortened. */
export function lexicalNamed(given: string): Lexical {
  const all = [stringLexicals, fileLexicals, environmentLexicals, timeLexicals];
  const word = given.slice(2);
  const whole = all.find((group) => Object.hasOwn(group, word));
  if (whole) return whole[word];
  const names = [...all.flatMap((group) => Object.keys(group)), ...ABSENT];
  const [name, ...others] = names.filter((other) => other.startsWith(word.slice(0, LETTERS_THAT_COUNT)));
  if (others.length > 0) throw dclComplaint('ABFNAM', given);
  if (ABSENT.includes(name)) throw complaint('DCL-E-ABSENT', `vaxkit has no F$${name}`);
  if (name !== undefined) return lexicalNamed(`F$${name}`);
  const near = nearestName(word, names);
  throw dclComplaint('IVFNAM', given, near && `did you mean F$${near}?`);
}

export function findLexical(name: string, dcl: Interpreter): LexicalFunction {
  const {
    takes: [least, most],
    byName,
    call,
  } = lexicalNamed(name);
  return {
    byName,
    call(args) {
      if (args.length < least) throw dclComplaint('ARGREQ', name);
      if (args.length > most) throw dclComplaint('MAXPARM', name);
      return call(args, dcl);
    },
  };
}
