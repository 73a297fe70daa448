import { writeImage, writeObjectFile } from '@vaxkit/object-format';
import { derivedFileName, type Program } from '@vaxkit/toolchain';
import { diskOf } from '../project/file-roles';
import { isSameName, type ProjectFile } from '../project/project';
import type { Built } from './built';
import { changedFiles } from './disk';

/** A file that can be downloaded. */
export interface Output {
  readonly name: string;
  readonly kind: 'image' | 'object' | 'listing' | 'map' | 'written';
  readonly contents: string | Uint8Array;
}

/** What a procedure has written, and the listings and the map whether or not it has. With none, what MACRO and LINK would write. */
export function outputsOf({ program, disk }: Built, files: readonly ProjectFile[]): Output[] {
  const outputs = toolOutputsOf(program);
  if (!files.some(({ builds }) => builds)) return outputs;
  const reports = outputs.filter(({ kind }) => kind === 'listing' || kind === 'map');
  const made = changedFiles(diskOf(files), disk);
  return [...made.filter(({ name }) => !reports.some((report) => isSameName(report.name, name))), ...reports];
}

/** The image and the map take the name of the first module's file. */
function toolOutputsOf({ assemblies, image, layout, map }: Program): Output[] {
  const outputs: Output[] = [];
  const add = (
    kind: Output['kind'],
    from: string | undefined,
    type: string,
    contents?: Output['contents'],
  ): void => {
    if (from !== undefined && contents !== undefined)
      outputs.push({ name: derivedFileName(from, type), kind, contents });
  };
  const first = layout?.modules.at(0)?.file;
  add('image', first, '.exe', image && writeImage(image));
  for (const { sources, module } of assemblies)
    add('object', sources.at(0)?.name, '.obj', module && writeObjectFile([module]));
  for (const { sources, listing } of assemblies) add('listing', sources.at(0)?.name, '.lis', listing);
  add('map', first, '.map', map);
  return outputs;
}
