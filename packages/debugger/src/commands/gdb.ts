import { DebugError } from '../error';
import type { Scanner } from '../syntax/scanner';

/** Gives our command for one of gdb's, from the letters after its slash and the rest of it. */
type Translate = (rest: string, format: string, isDatum: IsDatum) => string;

/** Whether a text is the label of some data. */
type IsDatum = (text: string) => boolean;

/** None of these is an abbreviation of one of our commands, except `c`, which needs a second word to be CANCEL. */
const GDB_COMMANDS: readonly (readonly [names: string, translate: Translate])[] = [
  ['b br break', (rest) => `SET BREAK ${breakpoint(rest)}`],
  ['tb tbreak', (rest) => `SET BREAK/TEMPORARY ${breakpoint(rest)}`],
  ['watch', (rest) => `SET WATCH ${expression(rest)}`],
  ['clear', (rest) => `CANCEL BREAK ${place(rest)}`],
  [
    'delete',
    (rest) =>
      rest === '' ? 'CANCEL ALL' : refuse('breakpoints have no numbers; use CANCEL BREAK and the place'),
  ],
  ['run c cont continue', alone('GO')],
  ['until advance', (rest) => `SET BREAK/TEMPORARY ${place(rest)}; GO`],
  ['n next', (rest) => `STEP/LINE/OVER ${rest}`],
  ['ni nexti', (rest) => `STEP/INSTRUCTION/OVER ${rest}`],
  ['si stepi', (rest) => `STEP/INSTRUCTION/INTO ${rest}`],
  ['fin finish', alone('STEP/RETURN')],
  ['rc reverse-continue', alone('GO/BACK')],
  ['rn reverse-next', (rest) => `STEP/BACK/LINE/OVER ${rest}`],
  ['rs rsi reverse-step reverse-stepi', (rest) => `STEP/BACK ${rest}`],
  ['bt backtrace where', (rest) => `SHOW CALLS ${rest}`],
  ['f frame up down', () => 'SHOW STACK'],
  ['p print', print],
  ['x', examineMemory],
  ['l list', (rest) => `TYPE ${rest.replace(/\s*,\s*/, ':')}`],
  [
    'disas disassemble',
    (rest) => `EXAMINE/INSTRUCTION ${address(rest || '$pc')}:${address(rest || '$pc')}+^D31`,
  ],
  ['i info', info],
];

const INFO: readonly (readonly [subject: string, command: string])[] = [
  ['registers', 'SHOW REGISTERS'],
  ['breakpoints', 'SHOW BREAK'],
  ['watchpoints', 'SHOW WATCH'],
  ['stack', 'SHOW CALLS'],
  ['frame', 'SHOW STACK'],
  ['args', 'SHOW STACK'],
  ['variables', 'SHOW SYMBOL'],
  ['locals', 'SHOW SYMBOL'],
  ['functions', 'SHOW SYMBOL'],
  ['sources', 'SHOW MODULE'],
];
const RADIXES: Readonly<Partial<Record<string, string>>> = {
  x: '/HEXADECIMAL',
  d: '/DECIMAL',
  u: '/DECIMAL',
  o: '/OCTAL',
  t: '/BINARY',
};
/** gdb's word has four bytes, where the VAX's has two. */
const UNITS: Readonly<Partial<Record<string, readonly [qualifier: string, bytes: number]>>> = {
  b: ['/BYTE', 1],
  h: ['/WORD', 2],
  w: ['/LONGWORD', 4],
  g: ['/QUADWORD', 8],
  s: ['/ASCIZ', 1],
  c: ['/ASCII:1', 1],
  i: ['/INSTRUCTION', 4],
};
const NAME = /[a-z][a-z-]*(?![\w$])/iy;
const ALONE = /c\s*(?:$|[;!])/iy;

/** If the scanner stands at one of gdb's commands, moves past it and gives the same in our language. */
export function readGdbCommand(scanner: Scanner, isDatum: IsDatum): string | undefined {
  const word = scanner.peek(NAME)?.toLowerCase();
  const translate = GDB_COMMANDS.find(([names]) => word && names.split(' ').includes(word))?.[1];
  if (!translate || (word === 'c' && scanner.peek(ALONE) === undefined)) return undefined;
  scanner.match(NAME);
  const format = scanner.match(/\/\w*/y)?.slice(1).toLowerCase() ?? '';
  const rest = scanner.match(/(?:!=|[^;!])*/y) ?? '';
  return translate(rest.trim(), format, isDatum).trim();
}

/** For a command whose counterpart has no place for what gdb's takes, such as the arguments of `run`. */
function alone(command: string): Translate {
  return (rest) => (rest === '' ? command : refuse(`here that is ${command}, which takes nothing more`));
}

function refuse(advice: string): never {
  throw new DebugError('GDB', advice);
}

/** gdb's numbers are decimal, its registers begin with `$`, and `*` follows a pointer. */
function expression(text: string): string {
  return text
    .replace(/(?<![\w$])\$(?=r\d|[afs]p|pc|psl)/gi, '')
    .replace(/(?<![\w$^.])(\d\d+)(?![\w$.])/g, '^D$1')
    .replace(/(?<![\w$])0x/gi, '^X')
    .replace(/(^|[-+*/(=<>&|])\s*\*/g, '$1@')
    .replaceAll('&&', ' AND ')
    .replaceAll('||', ' OR ');
}

function place(text: string): string {
  if (text === '') return '.PC';
  if (/^\d+$/.test(text)) return `%LINE ${text}`;
  return /:\d+$/.test(text) ? text : expression(text.replace(/^\*/, ''));
}

function breakpoint(text: string): string {
  const [where, condition] = text.split(/(?:^|\s+)if\s+/i) as [string, string?];
  return place(where) + (condition ? ` WHEN (${expression(condition)})` : '');
}

/** A register stands for the address in it. */
function address(text: string): string {
  return expression(text.replace(/^&/, '')).replace(/^(?=(?:r\d+|[afs]p|pc)\b)/i, '@');
}

function print(text: string, format: string, isDatum: IsDatum): string {
  const radix =
    format === '' ? '/DECIMAL' : (RADIXES[format] ?? refuse(`the formats of print are x, d, u, o and t`));
  if (text.startsWith('&')) return `EVALUATE/ADDRESS ${expression(text.slice(1))}`;
  const [, array, count] = /^([\w$.]+)\s*@\s*(\d+)$/.exec(text) ?? [];
  if (array) return `EXAMINE${radix} ${array}[0:${expression(String(Number(count) - 1))}]`;
  // A datum may be a string, which has no value to calculate with.
  return `${isDatum(text) ? 'EXAMINE' : 'EVALUATE'}${radix} ${expression(text)}`;
}

function examineMemory(text: string, format: string): string {
  const [, count = '1', letters] =
    /^(\d+)?([a-z]*)$/.exec(format) ?? refuse('write x/4xw ADDRESS, with the count first');
  const wrong = [...letters].find((letter) => !UNITS[letter] && !RADIXES[letter]);
  if (wrong) refuse(`x has no format ${wrong} here; HELP EXAMINE lists the types`);
  const [unit, bytes] = [...letters].map((letter) => UNITS[letter]).find((found) => found) ?? [
    '/LONGWORD',
    4,
  ];
  const radix = [...letters].map((letter) => RADIXES[letter]).find((found) => found) ?? '';
  const first = address(text);
  const last = count === '1' ? '' : `:${first}+${expression(String((Number(count) - 1) * bytes))}`;
  return `EXAMINE${unit}${radix} ${first}${last}`;
}

function info(text: string): string {
  const [word] = text.toLowerCase().split(/\s/);
  const known = word === '' ? undefined : INFO.find(([subject]) => subject.startsWith(word));
  return known?.[1] ?? refuse(`info knows ${INFO.map(([subject]) => subject).join(', ')}`);
}
