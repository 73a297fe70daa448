import type { Command } from '@vaxkit/cld';
import { Cursor, upcase } from '@vaxkit/cld/internal';
import { parseDeltaTime, sleep, type Task } from '@vaxkit/runtime/internal';
import { dclComplaint } from '../complaint';
import type { Interpreter } from '../interpreter/interpreter';
import { Gravity, Level } from '../interpreter/level';
import { readParameters, runLevel } from '../interpreter/procedures';
import { type Outcome, UNCHANGED, type VerbSet } from '../interpreter/verb';
import { evaluate, readExpression } from '../language/expressions';
import { OUTERMOST } from '../language/procedure';
import { isTrue, toInteger } from '../language/values';
import { MAX_GOSUB_DEPTH } from '../limits';

const DEFINITIONS = `
  DEFINE VERB IF PARAMETER P1 VALUE(REQUIRED, TYPE=$REST_OF_LINE) PROMPT="Expression"
  DEFINE VERB THEN PARAMETER P1 VALUE(TYPE=$REST_OF_LINE)
  DEFINE VERB ELSE PARAMETER P1 VALUE(TYPE=$REST_OF_LINE)
  DEFINE VERB ENDIF ROUTINE CONTINUE
  DEFINE VERB CONTINUE SYNONYM C PARAMETER P1 VALUE(TYPE=$REST_OF_LINE)
  DEFINE VERB DECK ROUTINE CONTINUE QUALIFIER DOLLARS VALUE
  DEFINE VERB EOD ROUTINE CONTINUE
  DEFINE VERB GOTO PARAMETER P1 VALUE(REQUIRED) PROMPT="Label"
  DEFINE VERB GOSUB PARAMETER P1 VALUE(REQUIRED) PROMPT="Label"
  DEFINE VERB RETURN PARAMETER P1 VALUE(TYPE=$REST_OF_LINE)
  DEFINE VERB CALL PARAMETER P1 VALUE(REQUIRED) PROMPT="Label" PARAMETER P2 VALUE(TYPE=$REST_OF_LINE)
    QUALIFIER OUTPUT VALUE(REQUIRED, TYPE=$FILE)
  DEFINE VERB SUBROUTINE
  DEFINE VERB ENDSUBROUTINE
  DEFINE VERB EXIT PARAMETER P1 VALUE(TYPE=$REST_OF_LINE)
  DEFINE VERB LOGOUT SYNONYM LO SYNONYM EOJ QUALIFIER BRIEF QUALIFIER FULL QUALIFIER HANGUP
  DEFINE VERB ON PARAMETER P1 VALUE(REQUIRED) PROMPT="Condition"
    PARAMETER P2 VALUE(REQUIRED, TYPE=$REST_OF_LINE) PROMPT="Then"
  DEFINE VERB WAIT PARAMETER P1 VALUE(REQUIRED) PROMPT="Time"`;

const THEN = /THEN(?![\w$])|THEN(?=\$)/iy;
const TICKS_PER_MILLISECOND = 10_000;

const rest = (command: Command, parameter = 'P1'): string => command.value(parameter)?.spelling ?? '';

/** As on VMS, DCL has read to the end of the procedure by the time that it misses a label. */
export function goTo(
  dcl: Interpreter,
  label: string,
  missing: 'USGOTO' | 'USGOSUB' = 'USGOTO',
): typeof UNCHANGED {
  const { level } = dcl;
  const name = label.replace(/:$/, '');
  if (!level.procedure) throw dclComplaint('NOLBLS', name);
  const line = level.procedure.findLabel(name, level.next, level.block);
  level.isOver = line === undefined;
  if (line === undefined) throw dclComplaint(missing, name);
  [level.next, level.expectsData] = [line, false];
  return UNCHANGED;
}

function* ifCommand(command: Command, dcl: Interpreter): Task<Outcome> {
  const { level } = dcl;
  const cursor = new Cursor(rest(command));
  const isBlock = !/(?<![\w$])THEN(?!\w)/i.test(cursor.text.replace(/"[^"]*"?/g, '""'));
  if (isBlock) level.condition = 'faulty';
  const holds = isTrue(readExpression(cursor, dcl.scope));
  if (cursor.peek() === '') {
    level.condition = holds;
    return UNCHANGED;
  }
  if (!cursor.match(THEN)) throw dclComplaint(cursor.peek() === '.' ? 'IVOPER' : 'NOTHEN', cursor.segment());
  if (holds && cursor.peek() === '')
    throw dclComplaint('INSFPRM', undefined, 'to start a block, put THEN on a line of its own');
  if (holds) return yield* dcl.nested(cursor.rest());
  level.expectsData = true;
  return UNCHANGED;
}

function* call(command: Command, dcl: Interpreter): Task<number> {
  const { procedure, next } = dcl.level;
  const name = command.value('P1')?.text ?? '';
  let line = procedure?.findLabel(name, next, dcl.level.block) ?? procedure?.findLabel(name, next);
  // The label may stand on a line of its own.
  while (
    procedure &&
    line !== undefined &&
    line < procedure.lines.length - 1 &&
    procedure.commandAt(line).text === ''
  )
    line++;
  if (line === undefined || procedure?.commandAt(line).word !== 'SUBROUTINE')
    throw dclComplaint('USCALL', name);
  const parameters = readParameters(rest(command, 'P2'));
  return yield* runLevel(dcl, new Level(procedure, line), parameters, command.value('OUTPUT')?.spelling);
}

function on(command: Command, { level }: Interpreter): void {
  const [word, cursor] = [upcase(rest(command)), new Cursor(rest(command, 'P2'))];
  if (!cursor.match(THEN)) throw dclComplaint('NOTHEN', cursor.segment());
  const conditions = {
    WARNING: Gravity.warning,
    ERROR: Gravity.error,
    SEVERE_ERROR: Gravity.severe,
    CONTROL_Y: undefined,
  };
  const found = Object.entries(conditions).find(([name]) => name.startsWith(word.slice(0, 4)));
  if (!found) throw dclComplaint('IVKEYW', word);
  const [, gravity] = found;
  if (gravity === undefined) level.onInterrupt = cursor.rest();
  else [level.onFailure, level.checksErrors] = [{ gravity, command: cursor.rest() }, true];
}

function givenStatus(command: Command, dcl: Interpreter): number | typeof UNCHANGED {
  return command.has('P1') ? toInteger(evaluate(rest(command), dcl.scope)) : UNCHANGED;
}

export const controlVerbs: VerbSet = {
  definitions: DEFINITIONS,
  routines: {
    IF: ifCommand,
    *THEN(command, dcl): Task<Outcome> {
      const { level } = dcl;
      const { condition } = level;
      level.condition = undefined;
      if (condition === undefined) throw dclComplaint('INVIFNEST', 'THEN');
      if (condition === true) return yield* dcl.nested(rest(command));
      if (condition === false) level.skip('THEN', 'ELSE', 'ENDIF');
      else level.skip('THEN', 'ENDIF');
      return UNCHANGED;
    },
    *ELSE(command, dcl): Task<Outcome> {
      const { level } = dcl;
      const { takesElse } = level;
      level.takesElse = false;
      if (takesElse) return yield* dcl.nested(rest(command));
      level.skip('THEN', 'ENDIF');
      return UNCHANGED;
    },
    CONTINUE: () => UNCHANGED,
    GOTO: (command, dcl) => goTo(dcl, upcase(rest(command))),
    GOSUB(command, dcl) {
      const { returns, next } = dcl.level;
      if (returns.length >= MAX_GOSUB_DEPTH) {
        dcl.level.isOver = true;
        throw dclComplaint('GOSUBMAX');
      }
      returns.push(next);
      return goTo(dcl, upcase(rest(command)), 'USGOSUB');
    },
    RETURN(command, dcl) {
      const status = givenStatus(command, dcl);
      const line = dcl.level.returns.pop();
      if (line === undefined) throw dclComplaint('BADRET');
      dcl.level.next = line;
      return status === UNCHANGED ? status : dcl.shown(status);
    },
    CALL: call,
    SUBROUTINE(_, { level }) {
      level.skip('SUBROUTINE', 'ENDSUBROUTINE');
      return UNCHANGED;
    },
    ENDSUBROUTINE(_, { level }) {
      if (level.block === OUTERMOST) throw dclComplaint('INVCALL', 'ENDSUBROUTINE');
      level.isOver = true;
      return UNCHANGED;
    },
    EXIT(command, dcl) {
      const status = givenStatus(command, dcl);
      dcl.level.isOver = true;
      return status;
    },
    LOGOUT(_, dcl) {
      for (const level of dcl.levels) level.isOver = true;
      return UNCHANGED;
    },
    ON: on,
    *WAIT(command, dcl): Task<Outcome> {
      const delta = parseDeltaTime(rest(command));
      if (delta === undefined) throw dclComplaint('IVDTIME', rest(command));
      yield* sleep(dcl.context, -Number(delta) / TICKS_PER_MILLISECOND, () => dcl.isInterrupted);
      return UNCHANGED;
    },
  },
};
