import { type Diagnostic, DiagnosticLog } from '@vaxkit/diagnostics';
import { MAX_NAME_LENGTH, type ObjectModule } from '@vaxkit/object-format';
import { nameOf, textOf } from '@vaxkit/object-format/internal';
import { MAX_SOURCE_LENGTH, MAX_TEXT_LENGTH } from './limits';
import { writeListing } from './listing';
import { buildModule, type MessageOptions } from './object-module';
import { parseMessages } from './parser';

/** A message source: its text, or its contents as a string or as bytes in any usual encoding. */
export type MessageInput =
  | { readonly name: string; readonly text: string }
  | { readonly name: string; readonly contents: Uint8Array | string };

export interface MessageResult {
  /** Absent after an error. */
  readonly module?: ObjectModule;
  /** Present if it was asked for, even after an error in the source. */
  readonly listing?: string;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Compiles a message source, or several as one, to an object module that holds the texts and defines the symbols.
 */
export function compileMessages(
  given: MessageInput | readonly MessageInput[],
  options: MessageOptions = {},
): MessageResult {
  const files = [given].flat().map((file, index) => {
    const path = Array.isArray(given) ? `sources[${index}]` : 'source';
    return { name: nameOf(file, path), text: textOf(file, path) };
  });
  const log = new DiagnosticLog('MESSAGE');
  for (const { name } of files.filter(({ text }) => text.length > MAX_SOURCE_LENGTH))
    log.fatal('TOOBIG', `the source is longer than ${MAX_SOURCE_LENGTH} characters`, {
      place: { file: name },
    });
  checkPointer(options, log);
  if (log.hasErrors) return { diagnostics: log.entries };
  const source = parseMessages(files, log);
  const moduleName = source.title ?? moduleNameOf(files.at(0)?.name ?? '');
  const { time = new Date() } = options;
  const diagnostics = log.entries;
  return {
    ...(!log.hasErrors && { module: buildModule(source, moduleName, { ...options, time }) }),
    ...(options.listing && { listing: writeListing({ moduleName, files, source, diagnostics, time }) }),
    diagnostics,
  };
}

function checkPointer({ fileName, text }: MessageOptions, log: DiagnosticLog): void {
  if (fileName === undefined) return;
  if (text) log.error('CONFQUAL', 'a module holds the texts or points to a file of them, and cannot do both');
  if (!/^[!-~]+$/.test(fileName) || /[*%/\\]/.test(fileName) || fileName.length > MAX_TEXT_LENGTH) {
    log.error('BADVALUE', `'${fileName}' cannot be the name of a message image`, {
      help: `give a VMS file specification of up to ${MAX_TEXT_LENGTH} characters, such as APPMSG or APP_DIR:APPMSG`,
    });
  }
}

/** Without a .TITLE, a module takes the name of its file. */
function moduleNameOf(file: string): string {
  const [stem] = (file.split(/[/\\:\]]/).at(-1) ?? '').split(/[.;]/);
  return (
    stem
      .replace(/[^\w$]/g, '_')
      .toUpperCase()
      .slice(0, MAX_NAME_LENGTH) || 'MESSAGES'
  );
}
