import { batch, computed, signal } from '@preact/signals';
import { builtBy, canBuild } from '../project/file-roles';
import { checkFiles, isSameName, type Project, type ProjectFile, unusedName } from '../project/project';
import { Refusal } from '../project/refusal';
import { Shelf } from '../project/shelf';

/** The open project. Every change is saved at once; the first change to a sample or a link saves a copy. */
export class Workspace {
  readonly project;
  /** Its place on the shelf, once it has one. */
  readonly id = signal<string | undefined>(undefined);
  /** Counts the projects that have been opened, so that views can tell a new one from a change. */
  readonly opening = signal(0);
  /** True if the latest change could not be saved. */
  readonly isUnsaved = signal(false);
  readonly #shownName = signal('');

  readonly files = computed(() => this.project.value.files);
  readonly shown = computed(
    () => this.files.value.find(({ name }) => name === this.#shownName.value) ?? this.files.value[0],
  );

  constructor(
    readonly shelf: Shelf,
    project: Project,
  ) {
    this.project = signal(project);
  }

  open(project: Project, id?: string): void {
    batch(() => {
      this.project.value = project;
      this.id.value = id;
      this.isUnsaved.value = false;
      this.#shownName.value = '';
      this.opening.value++;
    });
  }

  /** Opens a project that the user made, and saves it. */
  create(project: Project): void {
    checkFiles(project.files);
    batch(() => {
      this.open(project);
      this.update({});
    });
  }

  show(name: string): void {
    this.#shownName.value = name;
  }

  update(change: Partial<Project>): void {
    const project = { ...this.project.value, ...change };
    const isFirst = this.id.value === undefined;
    if (isFirst)
      project.name = unusedName(
        project.name,
        this.shelf.list().map(({ name }) => name),
      );
    const id = this.id.value ?? Shelf.newId();
    const isSaved = this.shelf.save(id, project);
    batch(() => {
      this.project.value = project;
      if (isSaved) this.id.value = id;
      this.isUnsaved.value = !isSaved;
    });
  }

  updateFile(name: string, change: Partial<ProjectFile>): void {
    this.#setFiles(this.files.value.map((file) => (file.name === name ? { ...file, ...change } : file)));
  }

  /** Throws a `Refusal` if a name is taken, unless told to replace that file. */
  addFiles(added: readonly ProjectFile[], { replace = false } = {}): void {
    const files = [...this.files.value];
    for (const file of added) {
      const index = replace ? files.findIndex(({ name }) => isSameName(name, file.name)) : -1;
      if (index < 0) files.push(file);
      else files[index] = { ...file, builds: files[index].builds };
    }
    batch(() => {
      this.#setFiles(files);
      this.show(added[0].name);
    });
  }

  /** Chooses the file that builds the project, or none. */
  buildBy(name: string | undefined): void {
    this.#setFiles(builtBy(this.files.value, name));
  }

  renameFile(name: string, newName: string): void {
    batch(() => {
      this.updateFile(name, { name: newName, ...(canBuild({ name: newName }) ? {} : { builds: undefined }) });
      this.show(newName);
    });
  }

  removeFile(name: string): void {
    if (this.files.value.length === 1) throw new Refusal('A project needs at least one file.');
    this.#setFiles(this.files.value.filter((file) => file.name !== name));
  }

  /** Follows what another tab has saved, so that the next change here does not undo it. */
  follow(changedId: string): void {
    if (changedId !== this.id.value || this.isUnsaved.value) return;
    try {
      this.project.value = this.shelf.load(changedId);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // The other tab has deleted it, or is of a later version. The next change here saves a new copy.
      batch(() => {
        this.id.value = undefined;
        this.isUnsaved.value = true;
      });
    }
  }

  #setFiles(files: ProjectFile[]): void {
    checkFiles(files);
    this.update({ files });
  }
}
