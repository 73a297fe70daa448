import type { Place } from '@vaxkit/diagnostics';

/** A line of a description file with its continuations. */
export interface LogicalLine {
  /** An action's comment is DCL's to read. */
  readonly withComment: string;
  readonly text: string;
  readonly isIndented: boolean;
  readonly place: Place;
}

/** A number sign starts a comment too, but not on an indented line, where it may be meant for a program. */
function withoutComment(line: string, isIndented: boolean): string {
  const pattern = isIndented ? /^(?:"[^"]*"?|[^"!])*/ : /^(?:"[^"]*"?|[^"!#])*/;
  return (pattern.exec(line)?.[0] ?? '').trimEnd();
}

export function* logicalLines(file: string, source: string): Generator<LogicalLine> {
  const lines = source.replaceAll('\f', '').split('\n');
  for (let index = 0; index < lines.length; index++) {
    const place = { file, line: index + 1, text: lines[index] };
    const isIndented = /^[ \t]/.test(lines[index]);
    let joined = '';
    for (;;) {
      const part = withoutComment(lines[index], isIndented);
      // For DEC's MMS, but not for MMK, a hyphen at the end of a comment continues the line. A comma shows which is meant.
      const isListCut = !isIndented && part.endsWith(',') && /[-\\]\s*$/.test(lines[index]);
      if (!(isListCut || /[-\\]$/.test(part)) || index + 1 === lines.length) {
        yield {
          withComment: (joined + lines[index]).trim(),
          text: (joined + part).trim(),
          isIndented,
          place,
        };
        break;
      }
      joined += isListCut ? part : part.slice(0, -1);
      lines[++index] = lines[index].replace(/^[ \t]+/, ' ');
    }
  }
}
