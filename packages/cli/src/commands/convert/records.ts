import { MemoryFileSystem } from '@vaxkit/runtime';
import { type InputRecord, isDataFile, readRecords } from '@vaxkit/runtime/internal';
import { Failure } from '../../failure';
import { asDiagnostic, placeOf } from '../../files/data-files';
import { isDevice } from '../../files/devices';
import { HostFiles, startOf } from '../../files/inputs';
import { statusOf } from '../../host/disk';
import { escaped, isLine, markedEncoding, unescaped, withoutMark } from './lines';

/** A record, and where it came from. */
export interface SourceRecord extends InputRecord {
  readonly file: string;
  readonly line: number;
}

/** A pipe is read whole, as is a text that starts with a byte-order mark. */
function sourceOf(file: string, files: HostFiles): ReturnType<typeof placeOf> {
  const isPiped = isDevice(file) || !statusOf(file)?.isFile();
  if (!isPiped && (!markedEncoding(startOf(file)) || isDataFile(...placeOf(file)))) return placeOf(file);
  return [new MemoryFileSystem({ input: withoutMark(files.read(file)) }), { segments: ['input'] }];
}

/** The records of each file in turn. With `escapes`, a backslash in a line of text begins an escape. */
export function* recordsIn(
  inputs: readonly string[],
  files: HostFiles,
  key = 0,
  escapes = false,
): Generator<SourceRecord> {
  for (const file of inputs) {
    const place = sourceOf(file, files);
    const hasEscapes = escapes && !isDataFile(...place);
    let line = 0;
    try {
      for (const { text, control } of readRecords(...place, key)) {
        line++;
        const record = hasEscapes ? unescaped(text) : text;
        if (record === undefined)
          throw refusal('ESCAPE', 'a backslash must begin \\xHH or \\\\', { file, line });
        yield { text: record, control, file, line };
      }
    } catch (thrown) {
      throw asDiagnostic(thrown, 'read', file);
    }
  }
}

export function refusal(
  id: string,
  reason: string,
  { file, line }: Pick<SourceRecord, 'file' | 'line'>,
  help?: string,
): Failure {
  return new Failure([
    { severity: 'error', facility: 'CONVERT', id, message: `record ${line} of ${file}: ${reason}`, help },
  ]);
}

export function lineOf(record: SourceRecord, escapes = false): string {
  if (escapes) return escaped(record.text);
  if (isLine(record.text)) return record.text;
  throw refusal('NOTLINE', 'it holds a line end, and so cannot be one line', record, 'use --escape');
}
