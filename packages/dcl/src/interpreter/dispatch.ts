// From a command, after substitution, to whatever carries it out.
import { Command, CommandProblem, parseCommand, type Verb } from '@vaxkit/cld';
import { Cursor, findVerb, normalizeLine, parseWithPrompts, unquote } from '@vaxkit/cld/internal';
import { nearestName } from '@vaxkit/diagnostics';
import { LogicalNames, type Task, timeConversions } from '@vaxkit/runtime/internal';
import { PSL } from '@vaxkit/starlet';
import { type Complaint, dclComplaint } from '../complaint';
import { evaluate } from '../language/expressions';
import { firstWord, readAssignment } from '../language/statement';
import { scanLine, substituteAmpersands } from '../language/substitution';
import { assignedValue } from './assignment';
import { runProgram } from './images';
import type { Interpreter } from './interpreter';
import { invokeProcedure, openProcedure } from './procedures';
import { type Outcome, resultOf, UNCHANGED } from './verb';

/** Their text is an expression or another command, in which an at sign or an ampersand is not theirs to read. */
const HOLDS_COMMAND = /^(IF|THEN|ELSE|ON|WRITE|EXIT|RETURN|SPAWN|PIPE|MCR)$/;

export function* dispatch(dcl: Interpreter, given: string): Task<Outcome> {
  let text = given.trim();
  const synonym = readAssignment(text) ? undefined : dcl.verbSymbol(firstWord(text));
  if (synonym !== undefined) text = scanLine(synonym + text.slice(firstWord(text).length)).command.trim();
  if (text.startsWith('&')) text = substituteAmpersands(text, dcl.scope, true).trim();
  if (text === '') return UNCHANGED;
  if (text.startsWith('@'))
    return yield* invokeProcedure(dcl, substituteAmpersands(text.slice(1), dcl.scope));
  if (text.startsWith('$') && synonym !== undefined) return yield* runForeign(dcl, text.slice(1));
  const assignment = readAssignment(text);
  if (assignment)
    return dcl.setSymbol(assignment.name, assignedValue(assignment, dcl.scope), assignment.isGlobal);

  const verbs = dcl.verbs;
  const verb = verbNamed(firstWord(text) || new Cursor(text).segment(), verbs);
  if (verb instanceof CommandProblem) return yield* runFromPath(dcl, text, verb);
  const command = yield* parse(
    dcl,
    HOLDS_COMMAND.test(verb.name) ? text : substituteAmpersands(withIndirectFile(dcl, text), dcl.scope),
    verb,
  );
  if (command.ignored.length > 0) dcl.complain(dclComplaint('IGNQUAL', command.ignored.join()));
  return yield* carryOut(dcl, command);
}

function verbNamed(word: string, verbs: readonly Verb[]): Verb | CommandProblem {
  try {
    return findVerb(word, verbs);
  } catch (thrown) {
    if (thrown instanceof CommandProblem) return thrown;
    throw thrown;
  }
}

/** `IMAGE [TEXT]`, as it follows the dollar sign of a foreign command, or MCR. */
export function runForeign(dcl: Interpreter, text: string): Task<number> {
  const cursor = new Cursor(text.trim());
  const name = unquote(cursor.until(' \t/'));
  return runProgram(dcl, name, { commandLine: normalizeLine(cursor.rest()), home: 'SYS$SYSTEM:' });
}

/** A word that is no verb may be a procedure or a program in DCL$PATH. */
function* runFromPath(dcl: Interpreter, text: string, problem: CommandProblem): Task<Outcome> {
  const word = firstWord(text);
  const isSought = problem.id === 'IVVERB' && word !== '' && dcl.translate('DCL$PATH');
  const file =
    isSought && dcl.files.findAny(['COM', 'EXE'].map((type) => ({ primary: `DCL$PATH:${word}.${type}` })));
  if (!file) throw complaintAbout(problem);
  return yield* (file.type === '.COM' ? invokeProcedure : runForeign)(
    dcl,
    `${file.specification} ${text.slice(word.length)}`,
  );
}

/** `LINK PROG@OPTIONS` takes the rest of the command from a file. */
function withIndirectFile(dcl: Interpreter, text: string): string {
  if (!text.includes('@')) return text;
  const [, start, name] = /^((?:"[^"]*"|[^"@])*)@\s*([^\s"]+)\s*$/.exec(text) ?? [];
  if (name === undefined || !dcl.files.findAny([{ primary: name, defaults: '.COM' }])) return text;
  const procedure = openProcedure(dcl, name);
  const first = procedure.lines.findIndex((_, index) => procedure.commandAt(index).text !== '');
  return first < 0 ? start : start + procedure.commandAt(first).text;
}

/** Only someone at the prompt is asked for what is missing. */
function* parse(dcl: Interpreter, text: string, verb: Verb): Task<Command> {
  const { absoluteTime, deltaTime } = timeConversions(dcl.context);
  const options = {
    absoluteTime,
    deltaTime,
    expression: (value: string) => String(evaluate(value, dcl.scope)),
  };
  const parsed = dcl.isAtPrompt
    ? yield* parseWithPrompts(text, [verb], (prompt) => dcl.ask('SYS$INPUT', prompt), options)
    : parseCommand(text, [verb], options);
  if (parsed instanceof Command) return parsed;
  throw complaintAbout(parsed);
}

export function complaintAbout({ id, segment, choices }: CommandProblem): Complaint {
  const near = id.startsWith('IV') ? nearestName(segment, choices) : undefined;
  const helps: Partial<Record<typeof id, string>> = {
    ABVERB: `it could be ${choices.join(' or ')}`,
    ABKEYW: `it could be ${choices.join(' or ')}`,
    CONFLICT: choices.length > 1 ? `${choices.join(' and ')} do not go together` : undefined,
  };
  return dclComplaint(id, segment, near ? `did you mean ${near}?` : helps[id]);
}

function* carryOut(dcl: Interpreter, command: Command): Task<Outcome> {
  const { verb, syntax, line } = command;
  if (!dcl.equipment.builtIn.verbs.includes(verb)) {
    const commandLine = line.slice(firstWord(line).length).trim();
    return yield* runProgram(dcl, syntax.image ?? verb.name, { command, commandLine, home: 'SYS$SYSTEM:' });
  }
  const routine = dcl.routineNamed(syntax.routine ?? syntax.image ?? verb.name);
  if (syntax.image === undefined) return yield* resultOf(routine(command, dcl));

  dcl.level.expectsData = true;
  const restorers: (() => void)[] = [];
  try {
    for (const name of ['SYS$OUTPUT', 'SYS$ERROR'] as const) {
      const file = dcl.streams.diskFileOf(name, PSL.C_USER);
      if (file !== undefined) restorers.push(dcl.streams.divert(name, file, '.LIS', PSL.C_USER));
    }
    return yield* dcl.attempt(() => resultOf(routine(command, dcl)));
  } finally {
    for (const restore of restorers) restore();
    dcl.context.part(LogicalNames).removeUserNames();
  }
}
