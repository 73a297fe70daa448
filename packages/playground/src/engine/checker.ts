import { type ProgramView, viewOfProcess } from '@vaxkit/debugger';
import type { Diagnostic } from '@vaxkit/diagnostics';
import { MemoryHost } from '@vaxkit/runtime';
import { type Program, startProcess } from '@vaxkit/toolchain';
import { type ImagePicture, pictureImage } from '../pictures/image';
import { type LineBytes, pictureLineBytes } from '../pictures/line-bytes';
import type { ProjectFile } from '../project/project';
import { Inspection } from './inspection';
import { type Output, outputsOf } from './outputs';
import { buildProject } from './program';

/** What came of building a project. */
export interface Report {
  readonly diagnostics: readonly Diagnostic[];
  /** For each source, the lines that make instructions, in order. */
  readonly codeLines: ReadonlyMap<string, readonly number[]>;
  /** Absent after errors. */
  readonly image?: ImagePicture;
  /** It calls a routine that draws on the whole screen. */
  readonly isFullScreen: boolean;
}

const SCREEN_ROUTINE = /^(?:SMG\$CREATE_PASTEBOARD|(?:LIB|SCR)\$(?:ERASE_PAGE|SET_CURSOR|PUT_SCREEN))$/;

/** Builds a project, and answers questions about the result. It never runs an instruction. */
export class Checker extends Inspection {
  #program?: Program;
  #view?: ProgramView;

  async check(files: readonly ProjectFile[]): Promise<Report> {
    const { program } = await buildProject(files, 'check');
    this.#program = program;
    this.#view = undefined;
    const { diagnostics, image, layout } = program;
    return {
      diagnostics,
      codeLines: codeLinesOf(program),
      image: image && pictureImage(image, layout),
      isFullScreen: layout?.symbols.some(({ name }) => SCREEN_ROUTINE.test(name)) ?? false,
    };
  }

  /** As the latest build loads them. */
  bytesOf(file: string): LineBytes[] {
    const { view } = this;
    return view && this.#program ? pictureLineBytes(this.#program, view, file) : [];
  }

  async outputs(files: readonly ProjectFile[]): Promise<Output[]> {
    return outputsOf(await buildProject(files, 'download'), files);
  }

  protected get view(): ProgramView | undefined {
    if (this.#view || !this.#program) return this.#view;
    const loaded = startProcess(this.#program, { host: new MemoryHost(), engine: 'interpreter' }, []);
    return (this.#view = loaded && viewOfProcess(loaded, { build: this.#program }));
  }
}

function codeLinesOf({ assemblies }: Program): Map<string, number[]> {
  return new Map(
    assemblies.flatMap(({ sources, sourceMap }) =>
      sources.map(({ name }) => {
        const instructions = sourceMap?.statements.filter(({ kind }) => kind === 'instruction') ?? [];
        return [name, [...new Set(instructions.map(({ line }) => line))]];
      }),
    ),
  );
}
