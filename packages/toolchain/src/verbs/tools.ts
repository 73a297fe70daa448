import type { InterpreterOptions } from '@vaxkit/dcl';
import { assembleFiles, type AssembleFilesOptions } from '../build/assemble-files';
import { build } from '../build/build';
import { libraryVerbs } from './library';
import { linkVerbs } from './link';
import { macroVerbs } from './macro';
import { messageVerbs } from './message';

export interface ToolOptions {
  /** LINK warns of an undefined symbol and takes it as zero, as DEC's linker does. */
  readonly allowUndefined?: boolean;
  /** For every MACRO command. Its own libraries are searched first. */
  readonly assembly?: Pick<AssembleFilesOptions, 'libraries' | 'prefix' | 'defines'>;
}

/** MACRO, LINK, LIBRARY and MESSAGE. The first two do their work through `tools`. */
export function toolVerbs(
  { allowUndefined = false, assembly = {} }: ToolOptions = {},
  tools = { assembleFiles, build },
): NonNullable<InterpreterOptions['verbs']> {
  return [
    macroVerbs((files, own) =>
      tools.assembleFiles(files, {
        ...assembly,
        ...own,
        libraries: [...(assembly.libraries ?? []), ...(own?.libraries ?? [])],
      }),
    ),
    linkVerbs(tools.build, allowUndefined),
    libraryVerbs,
    messageVerbs,
  ];
}
