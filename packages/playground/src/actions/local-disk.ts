import { parseFileName } from '@vaxkit/toolchain';
import { builtBy, roleOf, usualProcedure } from '../project/file-roles';
import { projectFileOf } from '../project/local-file';
import { checkSize, isSameName, type ProjectFile } from '../project/project';
import type { Playground } from '../state/playground';

/** A download has begun long before this. */
const URL_LIFE_MILLISECONDS = 60_000;

/** Asks the user for files. None if they cancel. */
export function chooseFiles(): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve([...(input.files ?? [])]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  });
}

/** Makes a new project of the files, named for the first source among them. */
export async function openFiles(
  { workspace, navigation, notices }: Playground,
  chosen: readonly File[],
): Promise<void> {
  const read = await readFiles(chosen);
  if (read.length === 0 || !(await navigation.mayLeave())) return;
  const isSource = (file: ProjectFile): boolean => roleOf(file) === 'macro';
  const files = [...read.filter(isSource), ...read.filter((file) => !isSource(file))];
  workspace.create({
    name: parseFileName(files[0].name).stem,
    files: builtBy(files, usualProcedure(files)?.name),
  });
  notices.dismiss();
}

export async function addFiles(
  { workspace, dialogs, selection }: Playground,
  chosen: readonly File[],
): Promise<void> {
  const files = await readFiles(chosen);
  if (files.length === 0) return;
  const taken = workspace.files.value.filter(({ name }) => files.some((file) => isSameName(file.name, name)));
  const text = `The project already has ${taken.map(({ name }) => name).join(', ')}.`;
  if (taken.length > 0 && !(await dialogs.confirm({ title: 'Replace?', text, action: 'Replace' }))) return;
  workspace.addFiles(files, { replace: true });
  selection.showFile(files[0].name);
}

export function download(name: string, contents: string | Uint8Array): void {
  const blob = new Blob([typeof contents === 'string' ? contents : contents.slice()], {
    type: 'application/octet-stream',
  });
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MILLISECONDS);
}

async function readFiles(chosen: readonly File[]): Promise<ProjectFile[]> {
  checkSize(chosen.reduce((sum, { size }) => sum + size, 0));
  return Promise.all(
    chosen.map(async (file) => projectFileOf(file.name, new Uint8Array(await file.arrayBuffer()))),
  );
}
