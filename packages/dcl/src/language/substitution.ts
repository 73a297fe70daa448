// What apostrophes and ampersands ask for, before a command is parsed.
import { MAX_COMMAND_LENGTH, outsideQuotes, quote, upcase } from '@vaxkit/cld/internal';
import { dclComplaint } from '../complaint';
import { MAX_NESTING, MAX_SUBSTITUTIONS } from '../limits';
import { evaluate, type Scope, SYMBOL_NAME } from './expressions';

/** A line of a command, in its parts. */
export interface ScannedLine {
  readonly command: string;
  /** With its exclamation mark. */
  readonly comment: string;
  /** The command ends in a hyphen, which is not within quotes. */
  readonly isContinued: boolean;
  /** It is continued within the arguments of a lexical function that is to be substituted. */
  readonly isInCall: boolean;
}

/** The one request that DCL honours in a comment, so that a procedure can turn verification off unseen. */
const VERIFY_IN_COMMENT = /'(F\$VER\w*\s*\([^']*\))'?/gi;

/**
 * Replaces `'NAME'` and `'F$CALL(...)'`, and within quotes `''NAME'`. With no scope it replaces nothing, and only
 * finds where the command ends.
 */
export function scanLine(line: string, scope?: Scope): ScannedLine {
  const { command, comment, quoted, isInCall = false } = scan(line, scope, 0);
  return {
    command,
    comment: scope
      ? comment.replace(VERIFY_IN_COMMENT, (_, call: string) => String(evaluate(call, scope)))
      : comment,
    isContinued: (isInCall || !quoted) && command.trimEnd().endsWith('-'),
    isInCall,
  };
}

function scan(
  line: string,
  scope: Scope | undefined,
  depth: number,
): { command: string; comment: string; quoted: boolean; isInCall?: boolean } {
  if (depth > MAX_NESTING) throw dclComplaint('COMPLX');
  let [command, rest, quoted, substitutions] = ['', line, false, 0];
  for (let at; (at = rest.search(quoted ? /"|''/ : /["'!]/)) >= 0;) {
    command += rest.slice(0, at);
    rest = rest.slice(at);
    if (rest.startsWith('!')) return { command, comment: rest, quoted };
    const request: Request | undefined = rest.startsWith('"') ? undefined : readRequest(rest, quoted ? 2 : 1);
    if (!request) {
      if (rest.startsWith('"')) quoted = !quoted;
      // Outside quotes, an apostrophe that names nothing stands for nothing.
      if (quoted || !scope || rest.startsWith('"')) command += rest[0];
      rest = rest.slice(1);
    } else if (!scope) {
      if (request.args && !request.args.endsWith(')'))
        return { command: command + rest, comment: '', quoted, isInCall: true };
      command += rest.slice(0, request.end);
      rest = rest.slice(request.end);
    } else {
      const { name, args, end } = request;
      const value = args
        ? evaluate(name + scan(quoted ? withSingleQuotes(args) : args, scope, depth + 1).command, scope)
        : (scope.symbol(name) ?? '');
      // Only outside quotes is the value scanned in its turn.
      if (quoted) command += value;
      rest = (quoted ? '' : value) + rest.slice(end);
      if (++substitutions > MAX_SUBSTITUTIONS || command.length + rest.length > MAX_COMMAND_LENGTH) {
        throw dclComplaint('BUFOVF', name);
      }
    }
  }
  return { command: command + rest, comment: '', quoted };
}

/** Within a string, the quotes of a lexical function's arguments may be doubled, or not. */
function withSingleQuotes(args: string): string {
  const isDoubled = /""[^",)]/.test(args) && !args.replaceAll('""', '').includes('"');
  return isDoubled ? args.replaceAll('""', '"') : args;
}

interface Request {
  readonly name: string;
  /** A lexical function's, with their parentheses. */
  readonly args?: string;
  /** After the closing apostrophe, which may be left out. */
  readonly end: number;
}

function readRequest(text: string, start: number): Request | undefined {
  SYMBOL_NAME.lastIndex = start;
  const name = upcase(SYMBOL_NAME.exec(text)?.[0] ?? '');
  if (name === '') return undefined;
  const afterName = start + name.length;
  const end = name.startsWith('F$') ? afterArguments(text, afterName) : afterName;
  return { name, args: text.slice(afterName, end) || undefined, end: text[end] === "'" ? end + 1 : end };
}

function afterArguments(text: string, start: number): number {
  if (!/^\s*\(/.test(text.slice(start))) return start;
  for (let at = start, depth = 0, quoted = false; at < text.length; at++) {
    if (text[at] === '"') quoted = !quoted;
    else if (!quoted && text[at] === '(') depth++;
    else if (!quoted && text[at] === ')' && --depth === 0) return at + 1;
  }
  return text.length;
}

/**
 * Replaces `&NAME`, where it follows a delimiter. By then DCL has divided the command and put it in upper case, so a
 * value keeps its letter case and its blanks. With `asWritten`, it is inserted as it is.
 */
export function substituteAmpersands(command: string, scope: Scope, asWritten = false): string {
  if (!command.includes('&')) return command;
  return outsideQuotes(command, (part) =>
    part.replace(/(?<![\w$&])&([A-Za-z_$][\w$]*)/g, (_, name: string) => {
      const value = String(scope.symbol(upcase(name)) ?? '');
      return asWritten || !/[a-z\s"/!]/.test(value) ? value : quote(value);
    }),
  );
}
