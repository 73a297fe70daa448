// SHOW SYMBOL, SET SYMBOL and DELETE/SYMBOL, which their verbs define.
import type { Command } from '@vaxkit/cld';
import { type DclSymbol, matchesPattern } from '@vaxkit/runtime/internal';
import { dclComplaint } from '../complaint';
import type { Interpreter } from '../interpreter/interpreter';
import { type Outcome, UNCHANGED, type VerbSet } from '../interpreter/verb';
import { hexLongword } from '../language/values';

const PERMANENT = ['$STATUS', '$SEVERITY', '$RESTART'];

function describeSymbol({ name, shortest, value }: DclSymbol, isGlobal: boolean): string {
  const marked = shortest === undefined ? name : `${name.slice(0, shortest)}*${name.slice(shortest)}`;
  const shown =
    typeof value === 'string'
      ? `"${value.replace(/[^ -~\x80-\xff]/g, '.')}"`
      : `${value}   Hex = ${hexLongword(value)}  Octal = ${(value >>> 0).toString(8).padStart(11, '0')}`;
  return `  ${marked} ${isGlobal ? '==' : '='} ${shown}`;
}

function showSymbol(command: Command, dcl: Interpreter): Outcome {
  const { symbols } = dcl;
  const name = command.value('P2')?.text ?? (command.has('ALL') ? '*' : undefined);
  if (name === undefined) throw dclComplaint('INSFPRM');
  const only = command.has('GLOBAL')
    ? [true]
    : command.has('LOCAL') || command.has('ALL')
      ? [false]
      : undefined;
  const matching = (only ?? [false, true]).flatMap((isGlobal) => {
    const table = isGlobal ? symbols.global : symbols.level.table;
    const found = table.all.filter(
      (symbol) => matchesPattern(name, symbol.name) || symbol === table.find(name),
    );
    return found.sort((a, b) => (a.name < b.name ? -1 : 1)).map((symbol) => ({ symbol, isGlobal }));
  });
  const found = only || /[*%]/.test(name) ? matching : [symbols.find(name) ?? []].flat();
  if (found.length === 0 && !command.has('ALL')) throw dclComplaint('UNDSYM', name);
  for (const { symbol, isGlobal } of found) dcl.say(describeSymbol(symbol, isGlobal));
  return UNCHANGED;
}

function deleteSymbol(command: Command, { symbols }: Interpreter): Outcome {
  const table = command.has('GLOBAL') ? symbols.global : symbols.level.table;
  const name = command.value('P1')?.text;
  if (command.has('ALL'))
    for (const symbol of table.all.filter((each) => !PERMANENT.includes(each.name)))
      table.delete(symbol.name);
  else if (name === undefined) throw dclComplaint('INSFPRM');
  else if (PERMANENT.includes(name)) throw dclComplaint('PERMSYM', name);
  else if (!table.delete(name)) throw dclComplaint('UNDSYM', name);
}

function setScope(command: Command, { symbols: { level } }: Interpreter): Outcome {
  const scopes = command.has('VERB')
    ? [level.verb]
    : command.has('GENERAL')
      ? [level.general]
      : [level.verb, level.general];
  for (const scope of scopes) {
    if (command.presence('LOCAL') !== 'absent') scope.seesOuter = command.has('LOCAL');
    if (command.presence('GLOBAL') !== 'absent') scope.seesGlobal = command.has('GLOBAL');
  }
  return UNCHANGED;
}

export const symbolVerbs: VerbSet = {
  definitions: '',
  routines: { SHOW_SYMBOL: showSymbol, SET_SYMBOL: setScope, DELETE_SYMBOL: deleteSymbol },
};
