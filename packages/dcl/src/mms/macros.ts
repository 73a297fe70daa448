import { upcase } from '@vaxkit/cld/internal';
import { type Complaint, complaint } from '../complaint';
import { MAX_EXPANSION_LENGTH, MAX_EXPANSION_STEPS, MAX_NESTING } from '../limits';
import { textFunction, wordsOf } from './functions';
import { splitName } from './names';

export type Origin = 'DEFAULT' | 'FILE' | 'COMMAND LINE' | 'SPECIAL' | 'CLI SYMBOL' | 'TEMPORARY';

/** What macros can ask of the process. */
export interface Surroundings {
  symbol(name: string): string | undefined;
  /** The full specifications of the files that match. */
  search(specification: string): string[];
  /** With the default device and directory filled in. */
  parse(specification: string): string;
  say(message: Complaint): void;
}

/** The macros that hold for one action, or within one call. */
export type Locals = Readonly<Record<string, string | undefined>>;

const SHORT_NAMES: Locals = {
  '@': 'MMS$TARGET',
  '*': 'MMS$TARGET_NAME',
  '<': 'MMS$SOURCE',
  '+': 'MMS$SOURCE_LIST',
  '?': 'MMS$CHANGED_LIST',
  '%': 'MMS$LIB_ELEMENT',
};
const CLOSING: Locals = { '(': ')', '{': '}' };

export class Macros {
  readonly #defined = new Map<string, { value: string; origin: Origin }>();
  readonly #surroundings: Surroundings;
  readonly #symbolsOverride: boolean;
  #steps = 0;

  constructor(surroundings: Surroundings, symbolsOverride = false) {
    this.#surroundings = surroundings;
    this.#symbolsOverride = symbolsOverride;
  }

  get all(): [name: string, value: string][] {
    return [...this.#defined].map(([name, { value }]) => [name, value]);
  }

  /** One from the command line stands, whatever a file says. */
  define(name: string, value: string, origin: Origin): void {
    const key = upcase(name);
    if (origin === 'COMMAND LINE' || this.#defined.get(key)?.origin !== 'COMMAND LINE')
      this.#defined.set(key, { value, origin });
  }

  lookUp(name: string, locals: Locals = {}): { value: string; origin: Origin } | undefined {
    const key = upcase(name);
    const local = Object.hasOwn(locals, key) ? locals[key] : undefined;
    if (local !== undefined)
      return { value: local, origin: key.startsWith('MMS$') ? 'SPECIAL' : 'TEMPORARY' };
    const own = this.#defined.get(key);
    if (own && (own.origin === 'COMMAND LINE' || !this.#symbolsOverride)) return own;
    const symbol = this.#surroundings.symbol(key);
    return symbol === undefined ? own : { value: symbol, origin: 'CLI SYMBOL' };
  }

  /** A macro that is not defined stands for nothing. */
  expand(text: string, locals: Locals = {}): string {
    this.#steps = 0;
    return this.#expand(text, locals, 0);
  }

  /** For the right side of a definition. Functions, `${NAME}` and macros that are not yet defined are left for later. */
  expandKnown(text: string, beingDefined: string): string {
    return replaceReferences(text, (inside, whole) => {
      const [name] = inside.split(':');
      if (!whole.startsWith('$(') || /[\s(]/.test(name)) return whole;
      const found = this.lookUp(name);
      if (!found) return upcase(name) === upcase(beingDefined) ? '' : whole;
      return name === inside ? found.value : found.value.includes('$(') ? whole : this.expand(whole);
    });
  }

  #expand(text: string, locals: Locals, depth: number): string {
    if (depth > MAX_NESTING || ++this.#steps > MAX_EXPANSION_STEPS) {
      throw complaint('MMS-F-CIRCMACRO', 'macros refer to one another without end', {
        segment: text.slice(0, 60),
      });
    }
    if (!text.includes('$')) return text;
    return replaceReferences(text, (inside) => {
      const expand = (part: string, more?: Locals): string =>
        this.#expand(part, more ? { ...locals, ...more } : locals, depth + 1);
      const call = /^([A-Za-z-]+)\s+(.*)$/s.exec(inside);
      const result = call ? this.#call(upcase(call[1]), call[2], expand, locals) : undefined;
      if (result !== undefined) return result;
      const [, name, colons, change] = /^([^:]*)(:{0,2})(.*)$/s.exec(expand(inside)) ?? [];
      const value = expand(this.lookUp(name.trim(), locals)?.value ?? '');
      return colons === '' ? value : substitute(value, change, colons === ':');
    });
  }

  /** Undefined if there is no such function. Each expands only the arguments that it needs. */
  #call(
    name: string,
    text: string,
    expand: (part: string, more?: Locals) => string,
    locals: Locals,
  ): string | undefined {
    const surroundings = this.#surroundings;
    const exactly = (count: number, least = count): string[] => {
      const args = splitArguments(text, count);
      if (args.length < least) throw complaint('MMS-F-INSFARGS', `${name} needs ${least} arguments`);
      return args;
    };
    const eachFile = (change: (file: string) => string | string[]): string =>
      wordsOf(expand(text)).flatMap(change).join(' ');
    switch (name) {
      case 'IF': {
        const [condition, then, otherwise = ''] = exactly(3, 2);
        return expand(expand(condition).trim() === '' ? otherwise : then);
      }
      case 'AND':
      case 'OR': {
        let value = '';
        for (const condition of splitArguments(text)) {
          value = expand(condition).trim();
          if ((value === '') === (name === 'AND')) break;
        }
        return value;
      }
      case 'FOREACH': {
        const [variable, list, body] = exactly(3);
        return wordsOf(expand(list))
          .map((word) => expand(body, { [upcase(variable.trim())]: word }))
          .join(' ');
      }
      case 'CALL': {
        const args = splitArguments(text).map((argument) => expand(argument));
        return expand(this.lookUp(args[0].trim())?.value ?? '', Object.fromEntries(args.entries()));
      }
      case 'ORIGIN':
        return this.lookUp(expand(text).trim(), locals)?.origin ?? 'UNDEFINED';
      case 'WILDCARD':
        return eachFile((file) =>
          surroundings
            .search(file)
            .map(splitName)
            .map((found) => found.name + found.type),
        );
      case 'DIR':
        return eachFile((file) => splitName(surroundings.parse(file)).prefix);
      case 'DIRECTORY':
        return eachFile((file) => splitName(surroundings.parse(file)).prefix.replace(/^.*:/, ''));
      case 'FILEVERSION':
        return eachFile((file) => `;${surroundings.search(file).at(0)?.split(';')[1] ?? ''}`);
      case 'ERROR':
        throw complaint('MMS-F-ERROR', expand(text));
      case 'INFO':
      case 'WARN':
      case 'WARNING':
        surroundings.say(complaint(name === 'INFO' ? 'MMS-I-INFO' : 'MMS-W-WARN', expand(text)));
        return '';
      default: {
        const known = textFunction(name);
        if (!known && text.trim() !== '' && !text.startsWith(':'))
          throw complaint('MMS-F-NOFUNC', `there is no function ${name}`);
        return known?.apply(...exactly(known.count).map((argument) => expand(argument)));
      }
    }
  }
}

/** Replaces each `$(inside)`, `${inside}` and `$@`, but not those within them. */
function replaceReferences(text: string, replace: (inside: string, whole: string) => string): string {
  let [result, done] = ['', 0];
  for (let at = text.indexOf('$'); at >= 0; at = text.indexOf('$', Math.max(done, at + 1))) {
    const mark = text.charAt(at + 1);
    const closing = CLOSING[mark];
    // A dollar sign within a name, as in `SYS$*.EXE`, is no reference.
    const short = /\w/.test(text.charAt(at - 1)) ? undefined : SHORT_NAMES[mark];
    const end = closing ? closingOf(text, at + 1, closing) : at + 1;
    if ((closing ?? short) === undefined) continue;
    result += text.slice(done, at) + replace(short ?? text.slice(at + 2, end), text.slice(at, end + 1));
    done = end + 1;
    if (result.length > MAX_EXPANSION_LENGTH)
      throw complaint('MMS-F-TOOLONG', 'the line expands to more than 1 MiB');
  }
  return result + text.slice(done);
}

function closingOf(text: string, opening: number, closing: string): number {
  for (let at = opening, depth = 0; at < text.length; at++) {
    if (text[at] === text[opening]) depth++;
    else if (text[at] === closing && --depth === 0) return at;
  }
  throw complaint('MMS-F-NOPAREN', `a macro reference lacks its "${closing}"`, {
    segment: text.slice(opening - 1, opening + 30),
  });
}

function splitArguments(text: string, most = Infinity): string[] {
  const args = [''];
  let depth = 0;
  for (const character of text) {
    if ('({'.includes(character)) depth++;
    else if (')}'.includes(character)) depth--;
    if (character === ',' && depth === 0 && args.length < most) args.push('');
    else args[args.length - 1] += character;
  }
  return args;
}

/** `.OLD=.NEW` for the types in a list of files, or `OLD=NEW` anywhere. Letter case does not matter. */
function substitute(value: string, change: string, typesOnly: boolean): string {
  const sides = /^((?:\\.|[^=\\])*)=(.*)$/s.exec(typesOnly ? change.replace(/\s/g, '') : change);
  if (!sides) throw complaint('MMS-F-BADSUBST', 'a substitution needs the form OLD=NEW', { segment: change });
  const [from, to] = sides.slice(1).map((side) => side.replace(/\\(.)/g, '$1'));
  if (from === '') return value;
  const pattern = from.replace(/[^\w]/g, '\\$&') + (typesOnly ? '(?=[\\s,;)+]|$)' : '');
  return value.replace(new RegExp(pattern, 'gi'), () => to);
}
