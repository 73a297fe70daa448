// RMS's data files, as `convert` and `analyze` reach them.
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { FileSystem, HostPath } from '@vaxkit/runtime';
import { ExplainedFailure, Failure as RmsFailure } from '@vaxkit/runtime/internal';
import { RMS, systemMessage } from '@vaxkit/starlet';
import { Failure } from '../failure';
import { NodeFileSystem } from '../host/file-system';
import type { HostFiles } from './inputs';
import { checkOutputs, makeFolders } from './outputs';

const HELP: Readonly<Record<number, string | undefined>> = {
  [RMS.FLK]: 'another vaxkit has it open',
  [RMS.IFA]: 'ANALYZE/RMS_FILE/FDL writes such a description on VMS; docs/files.md shows a short one',
};

/** A file by its folder, where the files that go with it are. */
export function placeOf(file: string): [FileSystem, HostPath] {
  const real = fs.existsSync(file) ? fs.realpathSync(file) : file;
  const name = Buffer.from(path.basename(real)).toString('latin1');
  return [new NodeFileSystem(path.dirname(real)), { segments: [name] }];
}

/** Turns a failure of RMS into the command's. Anything else is given back. */
export function asDiagnostic(thrown: unknown, verb: 'read' | 'write', file: string): unknown {
  if (!(thrown instanceof RmsFailure)) return thrown;
  const { ident = 'FAILED', text = '' } = systemMessage(thrown.status) ?? {};
  const reason =
    thrown instanceof ExplainedFailure ? thrown.reason : text.replace('!UL', String(thrown.detail));
  const message = `cannot ${verb} ${file}: ${reason}`;
  return new Failure([{ severity: 'error', facility: 'RMS', id: ident, message, help: HELP[thrown.status] }]);
}

export function withDataFile<T>(
  file: string,
  verb: 'read' | 'write',
  work: (...place: [FileSystem, HostPath]) => T,
): T {
  try {
    return work(...placeOf(file));
  } catch (thrown) {
    throw asDiagnostic(thrown, verb, file);
  }
}

/** Data files are not written through `deliver`, so this does its checks beforehand. */
export function prepareOutputs(
  outputs: readonly string[],
  inputs: readonly string[],
  files: HostFiles,
): void {
  if (files.foldersToMake.size > 0) makeFolders(outputs);
  checkOutputs(outputs, [...inputs, ...files.pathsRead]);
}
