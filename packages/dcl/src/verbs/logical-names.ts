import type { Command } from '@vaxkit/cld';
import {
  fail,
  FILE_TABLES,
  type LogicalName,
  LogicalNames,
  matchesPattern,
  type NameTable,
  PROCESS_TABLE,
  withoutPermanentPrefix,
} from '@vaxkit/runtime/internal';
import { LNM, PSL, SS } from '@vaxkit/starlet';
import { complaint } from '../complaint';
import type { Interpreter } from '../interpreter/interpreter';
import type { Outcome, VerbSet } from '../interpreter/verb';

export const TABLE_QUALIFIERS = `QUALIFIER PROCESS QUALIFIER JOB QUALIFIER GROUP QUALIFIER SYSTEM
  QUALIFIER TABLE VALUE(REQUIRED, LIST)`;
const MODE_QUALIFIERS = 'QUALIFIER USER_MODE QUALIFIER SUPERVISOR_MODE QUALIFIER EXECUTIVE_MODE';
const DEFINING = `${TABLE_QUALIFIERS} ${MODE_QUALIFIERS} QUALIFIER LOG DEFAULT
  QUALIFIER NAME_ATTRIBUTES VALUE(LIST, TYPE=NAME_ATTRIBUTES)
  QUALIFIER TRANSLATION_ATTRIBUTES PLACEMENT=POSITIONAL VALUE(LIST, TYPE=TRANSLATIONS)`;

const DEFINITIONS = `
  DEFINE VERB DEFINE SYNONYM DEF PARAMETER P1 LABEL=NAME VALUE(REQUIRED) PROMPT="Log name"
    PARAMETER P2 LABEL=VALUES VALUE(REQUIRED, LIST) PROMPT="Equ name" ${DEFINING} QUALIFIER KEY SYNTAX=KEY
  DEFINE SYNTAX KEY ROUTINE ACCEPT NOQUALIFIERS NODISALLOWS PARAMETER P1 VALUE(TYPE=$REST_OF_LINE)
  DEFINE VERB ASSIGN ROUTINE DEFINE PARAMETER P1 LABEL=VALUES VALUE(REQUIRED, LIST) PROMPT="Device"
    PARAMETER P2 LABEL=NAME VALUE(REQUIRED) PROMPT="Log name" ${DEFINING}
  DEFINE TYPE NAME_ATTRIBUTES KEYWORD CONFINE KEYWORD NO_ALIAS
  DEFINE TYPE TRANSLATIONS KEYWORD CONCEALED KEYWORD TERMINAL
  DEFINE VERB DEASSIGN PARAMETER P1 LABEL=NAME ${TABLE_QUALIFIERS} ${MODE_QUALIFIERS} QUALIFIER ALL QUALIFIER LOG`;

/** Of qualifiers that exclude one another, the last counts. */
function lastAmong({ qualifiers }: Command, names: readonly string[]): string | undefined {
  return qualifiers.findLast(({ entity, negated }) => !negated && names.includes(entity.name))?.entity.name;
}

function tableOf(command: Command, otherwise: string): string {
  const named = lastAmong(command, ['PROCESS', 'JOB', 'GROUP', 'SYSTEM', 'TABLE']) ?? 'TABLE';
  return named === 'TABLE' ? (command.value('TABLE')?.text ?? otherwise) : `LNM$${named}`;
}

/** Without the privilege for it, /EXECUTIVE_MODE gives supervisor mode, as on VMS. */
const modeOf = (command: Command): number =>
  lastAmong(command, ['USER_MODE', 'SUPERVISOR_MODE', 'EXECUTIVE_MODE']) === 'USER_MODE'
    ? PSL.C_USER
    : PSL.C_SUPER;

function define(command: Command, dcl: Interpreter): Outcome {
  const names = dcl.context.part(LogicalNames);
  const given = command.value('NAME')?.text ?? '';
  const name = command.verb.name === 'ASSIGN' ? given.replace(/:$/, '') : given;
  const isOutput = (name === 'SYS$OUTPUT' || name === 'SYS$ERROR') && modeOf(command) === PSL.C_SUPER;
  const values = command.values('VALUES').map((value) => ({
    // The file that it makes is to have the case in which it was written.
    text: name === 'SYS$OUTPUT' || name === 'SYS$ERROR' ? value.spelling : value.text,
    attributes:
      (command.has('CONCEALED', value) ? LNM.M_CONCEALED : 0) |
      (command.has('TERMINAL', value) ? LNM.M_TERMINAL : 0),
  }));
  if (name === '' || [name, ...values.map(({ text }) => text)].some(({ length }) => length > LNM.C_NAMLENGTH))
    fail(SS.IVLOGNAM);
  if (isOutput) dcl.streams.close(name);
  const attributes =
    (command.has('CONFINE') ? LNM.M_CONFINE : 0) | (command.has('NO_ALIAS') ? LNM.M_NO_ALIAS : 0);
  const status = names.enter(names.firstTable(tableOf(command, PROCESS_TABLE)), {
    name,
    values,
    attributes,
    accessMode: modeOf(command),
  });
  if (isOutput) dcl.streams.holdOutputs();
  if (status === SS.SUPERSEDE && command.has('LOG') && !/^SYS\$(IN|OUT)PUT$/.test(name)) {
    dcl.complain(complaint('DCL-I-SUPERSEDE', `previous value of ${name} has been superseded`));
  }
}

function deassign(command: Command, dcl: Interpreter): Outcome {
  const names = dcl.context.part(LogicalNames);
  const table = tableOf(command, PROCESS_TABLE);
  const name = command.value('NAME')?.text.replace(/:$/, '');
  if (command.has('ALL')) {
    const own = names.firstTable(table);
    for (const each of [...own.names.keys()])
      if (!/^SYS\$(INPUT|DISK)$/.test(each)) names.remove(each, own.name, modeOf(command));
    return undefined;
  }
  if (name === undefined) fail(SS.NOLOGNAM);
  const isStandard = name.startsWith('SYS$') && typeof dcl.streams.find(name) === 'string';
  if (isStandard && modeOf(command) === PSL.C_SUPER && dcl.streams.close(name)) return undefined;
  if (name === 'SYS$INPUT' && modeOf(command) === PSL.C_SUPER) return dcl.level.restoreInput?.();
  if (names.remove(name, table, modeOf(command)) || isStandard) return undefined;
  throw complaint('SYSTEM-F-NOLOGNAM', 'no logical name match', { segment: name });
}

/** A process-permanent file shows as its device. */
export const shownValue = (text: string): string => withoutPermanentPrefix(text).rest;

function describe({ name, values }: LogicalName, table?: NameTable, margin = '  '): string[] {
  const [first = '', ...more] = values.map(({ text }) => shownValue(text));
  return [
    `${margin}"${name}" = "${first}"${table ? ` (${table.name})` : ''}`,
    ...more.map((text) => `        = "${text}"`),
  ];
}

export function showLogical(command: Command, dcl: Interpreter): Outcome {
  const names = dcl.context.part(LogicalNames);
  const tables = tableOf(command, FILE_TABLES);
  const translate = (name: string, depth: number): string[] =>
    names.tables(tables).flatMap((table) => {
      const entry = table.names.get(name);
      const next =
        entry && depth < LNM.C_MAXDEPTH && entry.values.length === 1
          ? translate(entry.values[0].text, depth + 1)
          : [];
      return entry ? [...describe(entry, table, `${depth || ' '}  `), ...next] : [];
    });
  const list = (pattern: string): string[] =>
    names.tables(tables).flatMap((table) => {
      const matching = [...table.names.values()].filter(({ name }) => matchesPattern(pattern, name));
      const lines = matching.sort((a, b) => (a.name < b.name ? -1 : 1)).flatMap((entry) => describe(entry));
      return ['', `(${table.name})`, ...(lines.length > 0 ? ['', ...lines] : [])];
    });
  for (const { text } of command.has('P2') ? command.values('P2') : [{ text: '*' }]) {
    const lines = /[*%]/.test(text) ? list(text) : translate(text, 0);
    for (const line of lines) dcl.print(line);
    if (lines.length === 0)
      dcl.complain(complaint('SHOW-S-NOTRAN', `no translation for logical name ${text}`));
  }
}

export function showTranslation(command: Command, dcl: Interpreter): Outcome {
  const name = command.value('P2')?.text ?? '';
  const found = dcl.context.part(LogicalNames).find(name, tableOf(command, FILE_TABLES));
  dcl.say(
    `  ${name} = "${shownValue(found?.entry.values.at(0)?.text ?? '')}"  (${found?.table.name ?? 'undefined'})`,
  );
}

export function createNameTable(command: Command, { context }: Interpreter): Outcome {
  const names = context.part(LogicalNames);
  const parent = names.firstTable(command.value('PARENT_TABLE')?.text ?? 'LNM$PROCESS_DIRECTORY');
  names.createTable(command.value('P1')?.text ?? '', parent, modeOf(command));
}

export const logicalNameVerbs: VerbSet = {
  definitions: DEFINITIONS,
  routines: { DEFINE: define, DEASSIGN: deassign },
};
