import type { ProgramSources } from '@vaxkit/debugger';
import { decodeText, locateFile } from '@vaxkit/toolchain';
import { Failure } from '../../failure';
import type { HostFiles } from '../../files/inputs';

export const COMMAND_FILE_TYPES = ['.dbg', '.com'];

/** The text of a file, or undefined if it is absent or cannot be read. */
export function findText(files: HostFiles, name: string, types: readonly string[]): string | undefined {
  return textAt(files, locateFile(files, name, { types }));
}

/** An image names its sources as they were when it was built. They are also sought beside the first input. */
export function findSource(files: HostFiles, name: string): string | undefined {
  const search = { types: [], from: [...files.pathsRead].at(0) };
  return locateFile(files, name, search) ?? locateFile(files, files.nameOf(name), search);
}

/** `onFound` hears of each source that is read because an image or an object names it. */
export function sourcesOf(
  build: ProgramSources['build'],
  files: HostFiles,
  onFound?: (path: string) => void,
): ProgramSources {
  function readSource(name: string): string | undefined {
    const path = findSource(files, name);
    if (path !== undefined) onFound?.(path);
    return textAt(files, path);
  }
  return { build, readSource };
}

function textAt(files: HostFiles, path: string | undefined): string | undefined {
  try {
    return path === undefined ? undefined : decodeText(files.read(path));
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}
