import type { InterpreterOptions } from '@vaxkit/dcl';
import { assembleFiles } from '../build/assemble-files';
import { build } from '../build/build';
import { libraryVerbs } from './library';
import { linkVerbs } from './link';
import { macroVerbs } from './macro';
import { messageVerbs } from './message';

export interface ToolOptions {
  /** LINK warns of an undefined symbol and takes it as zero, as DEC's linker does. */
  readonly allowUndefined?: boolean;
}

/** MACRO, LINK, LIBRARY and MESSAGE. The first two do their work through `tools`. */
export function toolVerbs(
  { allowUndefined = false }: ToolOptions = {},
  tools = { assembleFiles, build },
): NonNullable<InterpreterOptions['verbs']> {
  return [
    macroVerbs(tools.assembleFiles),
    linkVerbs(tools.build, allowUndefined),
    libraryVerbs,
    messageVerbs,
  ];
}
