import { computed, effect, signal } from '@preact/signals';
import type { Remote } from 'comlink';
import type { Checker, Report } from '../engine/checker';
import type { Annotations, Editing } from '../engine/editing';
import type { Output } from '../engine/outputs';
import { haveSameContents, type ProjectFile } from '../project/project';
import type { Connection } from './connection';
import type { Workspace } from './workspace';

/** A pause in typing this long starts a build. */
const TYPING_PAUSE_MILLISECONDS = 250;

export interface Checked extends Report {
  /** The files as they were when it was built. */
  readonly files: readonly ProjectFile[];
  /** For each MACRO source. */
  readonly annotations: ReadonlyMap<string, Annotations>;
}

/** Builds the project in a worker whenever it changes. */
export class Builds {
  readonly latest = signal<Checked | undefined>(undefined);
  /** The latest build, unless the files have changed since. */
  readonly current = computed(() => {
    const checked = this.latest.value;
    return checked && haveSameContents(checked.files, this.workspace.files.value) ? checked : undefined;
  });
  readonly checker: Remote<Checker>;
  /** Call `updateEditing` before asking it anything. */
  readonly editing: Remote<Editing>;
  #building?: Promise<void>;
  #update?: { readonly files: readonly ProjectFile[]; readonly done: Promise<void> };

  constructor(
    private readonly workspace: Workspace,
    { engine }: Connection,
  ) {
    this.checker = engine.checker;
    this.editing = engine.editing;
    effect(() => {
      void workspace.opening.value;
      this.latest.value = undefined;
    });
    effect(() => {
      void workspace.files.value;
      const timer = setTimeout(() => void this.settle(), this.latest.peek() ? TYPING_PAUSE_MILLISECONDS : 0);
      return () => clearTimeout(timer);
    });
  }

  /** The build of the files as they are now. Only one is ever in progress, however fast they change. */
  async settle(): Promise<Checked> {
    for (;;) {
      const checked = this.current.peek();
      if (checked) return checked;
      await (this.#building ??= this.#build().finally(() => (this.#building = undefined)));
    }
  }

  outputs(): Promise<Output[]> {
    return this.checker.outputs(this.workspace.files.peek());
  }

  /** Gives `editing` the files as they are now, unless it has them. */
  updateEditing(): Promise<void> {
    const files = this.workspace.files.peek();
    if (!this.#update || !haveSameContents(this.#update.files, files))
      this.#update = { files, done: this.editing.update(files) };
    return this.#update.done;
  }

  /** The first line at or after one that makes an instruction. Until the file assembles, any line is taken on trust. */
  instructionFrom(file: string, line: number): number | undefined {
    const checked = this.current.peek();
    return checked?.image ? checked.codeLines.get(file)?.find((other) => other >= line) : line;
  }

  async #build(): Promise<void> {
    const files = this.workspace.files.peek();
    const opening = this.workspace.opening.peek();
    const [report] = await Promise.all([this.checker.check(files), this.updateEditing()]);
    // The editor assembles each source alone, and a procedure may know better: it can join sources, for one.
    const isProven = report.image !== undefined && files.some(({ builds }) => builds);
    const annotations = await this.editing.annotations({ withoutErrors: isProven });
    if (opening === this.workspace.opening.peek()) this.latest.value = { ...report, files, annotations };
  }
}
