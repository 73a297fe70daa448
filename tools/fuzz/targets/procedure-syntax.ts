// A procedure's lines, substitutions and expressions, read without being carried out, which is far quicker.
import {
  evaluateList,
  Procedure,
  readAssignment,
  scanLine,
  type Scope,
  substituteAmpersands,
} from '@vaxkit/dcl/internal';
import { unlessRefused } from '../dcl-run';
import type { FuzzTarget } from '../target';
import { target as whole } from './procedure';

const SYMBOLS: Record<string, string | number | undefined> = {
  N: 3,
  X: 'a"b',
  P1: "'p2'",
  P2: '&n',
  L: "'l'",
};
const SCOPE: Scope = {
  symbol: (name) => SYMBOLS[name],
  lexical: () => ({ call: (given) => given.join() }),
};

function read(text: string): void {
  const command = substituteAmpersands(scanLine(text, SCOPE).command, SCOPE);
  const assignment = readAssignment(command);
  const expressions = assignment ? assignment.right : /^(?:if|say) (.*?)(?: then|$)/s.exec(command)?.[1];
  if (expressions !== undefined && !assignment?.isText) evaluateList(expressions, SCOPE);
}

export const target: FuzzTarget = {
  seeds: whole.seeds,
  words: whole.words,
  run(bytes) {
    const procedure = new Procedure('t.com', new TextDecoder('latin1').decode(bytes));
    const outcomes = [...procedure.commands()].map(({ start, text }) =>
      unlessRefused(() => {
        procedure.dataAt(start + 1);
        procedure.findLabel('L', start);
        procedure.placeOf(start);
        read(text);
      }),
    );
    return outcomes.includes('refused') ? 'refused' : 'accepted';
  },
};
