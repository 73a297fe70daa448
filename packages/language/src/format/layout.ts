import { MAX_LINE_STUDIED } from '../limits';
import type { SourceText } from '../syntax/source-text';
import type { LineTokens } from '../syntax/tokens';

/** The usual columns, counted from 0. They are tab stops. */
const TAB = 8;
const OPERATOR_COLUMN = 8;
const OPERAND_COLUMN = 16;
const COMMENT_COLUMN = 40;
/** A comment on a line of its own that begins here or further right goes on from the comment above it. */
const LEAST_TRAILING_COLUMN = 24;

const LABELS = /^(?:[ \t]*[\w$.']+[ \t]*::?)*/;
/** Blanks, the operator, and the blanks after it. */
const OPERATOR_FIELD = /^([ \t]*)([\w$.']*)([ \t]*)/;
const ENDS_IN_HYPHEN = /-\s*(?:;|$)/;
/** Blanks of other kinds, such as a form feed, are left where they are. */
const BLANKS = /^[ \t]*/;

/**
 * Each line in the usual columns: label, operator, operands and comment. Only the blanks between those fields
 * change, and only where it is certain that they mean nothing.
 */
export function layOut(source: SourceText, withTabs: boolean): string[] {
  const layout = new Layout(source, withTabs);
  return source.lines.map((_, line) => layout.line(line));
}

/** Lays out a source's lines, in order. */
class Layout {
  readonly #isNested: readonly boolean[];
  /** Where the operands of the last statement began. Its continuation lines begin there too. */
  #operandColumn = OPERAND_COLUMN;

  constructor(
    private readonly source: SourceText,
    private readonly withTabs: boolean,
  ) {
    this.#isNested = nestedLines(source);
  }

  line(line: number): string {
    const { source } = this;
    const text = source.lines[line];
    const above = source.tokensOf(line - 1);
    const mayContinueString = above.isOpen && ENDS_IN_HYPHEN.test(source.lines[line - 1]);
    if (text.length > MAX_LINE_STUDIED || mayContinueString) return text;
    if (above.continues) return above.continues.depth === 0 ? this.#continuation(line) : text;
    if (text.replace(BLANKS, '').startsWith(';')) return this.#comment(text);
    if (source.tokensOf(line).tokens.length === 0) return trimmed(text) === '' ? '' : text;
    return this.#statement(line);
  }

  /** One that is not indented may go on with a word of the line above. */
  #continuation(line: number): string {
    const text = this.source.lines[line];
    const start = text.search(/[^ \t]/);
    if (start <= 0 || /[\s;]/.test(text[start])) return text;
    return new Row(this.withTabs)
      .add('', this.#operandColumn)
      .addTail(text, start, this.source.tokensOf(line));
  }

  #comment(text: string): string {
    const start = text.indexOf(';');
    const indent = widthOf(text.slice(0, start));
    const column = indent === 0 ? 0 : indent < LEAST_TRAILING_COLUMN ? OPERATOR_COLUMN : COMMENT_COLUMN;
    return new Row(this.withTabs).add(trimmed(text.slice(start)), column).text;
  }

  #statement(line: number): string {
    const text = this.source.lines[line];
    const tokens = this.source.tokensOf(line);
    const labels = tokens.tokens[0].kind === 'label' ? (LABELS.exec(text)?.[0] ?? '') : '';
    const [, blanks, operator, gap] = OPERATOR_FIELD.exec(text.slice(labels.length)) ?? [];
    if (labels === '' && operator === '') return text;
    const operatorStart = labels.length + blanks.length;
    const operatorEnd = operatorStart + operator.length;
    const operandStart = operatorEnd + gap.length;
    const writtenColumn = widthOf(text.slice(0, operatorStart));
    const column = this.#isNested[line] ? Math.max(writtenColumn, OPERATOR_COLUMN) : OPERATOR_COLUMN;

    const row = new Row(this.withTabs).add(labels.replace(BLANKS, ''), 0);
    const isAssignment = !tokens.operator && operator !== '';
    if (isAssignment)
      return row.add('', writtenColumn === 0 ? 0 : column).addTail(text, operatorStart, tokens);
    if (operator !== '') row.add(operator, column);

    const tail = this.#isMadeByMacro(operator, line) ? { ...tokens, isOpen: true } : tokens;
    const hasOperands = /^[^;]/.test(text.slice(operandStart));
    if (gap !== '' && hasOperands) row.add('', Math.max(OPERAND_COLUMN, nextStop(column)), true);
    else if (gap !== '' && tail.isOpen) return row.addTail(text, operatorEnd, tail);
    this.#operandColumn = row.width;
    return row.addTail(text, operandStart, tail);
  }

  /** Such an operator may turn out to be `.ASCII`, so all that follows it may be text. */
  #isMadeByMacro(operator: string, line: number): boolean {
    const formals = this.source.blocksAround(line).flatMap((block) => block.formals);
    return operator.includes("'") || formals.some(({ name }) => name === operator.toUpperCase());
  }
}

/** Whether more of a text's lines are indented by tabs than by spaces. Tabs win a tie, as DEC's own choice. */
export function usesTabs({ lines }: SourceText): boolean {
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  return count(/^(?:[\w$.]+:+)? *\t/) >= count(/^(?:[\w$.]+:+)? {2,}\S/);
}

/** The lines of conditionals and repeat blocks, whose author may have indented them to show their nesting. */
function nestedLines(source: SourceText): boolean[] {
  const changes = new Int32Array(source.lines.length + 1);
  for (const { kind, body, last } of source.blocks) {
    if (kind === 'macro' || body >= last) continue;
    changes[body]++;
    changes[last]--;
  }
  let depth = 0;
  return Array.from(changes, (change) => (depth += change) > 0);
}

/** A line that is being put together from the left. */
class Row {
  text = '';

  constructor(private readonly withTabs: boolean) {}

  get width(): number {
    return widthOf(this.text);
  }

  /** A field that cannot have its column begins at the next tab stop or, if it is `tight`, after one blank. */
  add(field: string, column: number, isTight = false): this {
    const { width } = this;
    const isLate = width >= column && width > 0;
    const target = !isLate ? column : isTight ? width + 1 : nextStop(width);
    const tabs =
      this.withTabs && !(isLate && isTight) ? Math.floor(target / TAB) - Math.floor(width / TAB) : 0;
    this.text += '\t'.repeat(tabs) + ' '.repeat(tabs > 0 ? target % TAB : target - width) + field;
    return this;
  }

  /** Adds the rest of a line, with its comment in the comments' column. */
  addTail(text: string, from: number, { tokens, isOpen }: LineTokens): string {
    if (isOpen) return this.text + text.slice(from);
    const comment = tokens.find(({ kind }) => kind === 'comment');
    this.text = trimmed(this.text + text.slice(from, comment?.from));
    return comment ? this.add(trimmed(text.slice(comment.from)), COMMENT_COLUMN, true).text : this.text;
  }
}

function nextStop(column: number): number {
  return (Math.floor(column / TAB) + 1) * TAB;
}

function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width = character === '\t' ? nextStop(width) : width + 1;
  return width;
}

function trimmed(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  return text.slice(0, end);
}
