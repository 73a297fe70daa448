import { upcase } from '@vaxkit/cld/internal';
import { dateOfVmsTime, FormatError, readLibrary, vmsTimeOfDate, writeLibrary } from '@vaxkit/object-format';
import type { FoundFile } from '../interpreter/file-names';
import type { Files } from '../interpreter/files';
import type { ItemName } from './names';

/** A VAX's clock ticks every hundredth of a second, so a module may seem that much older than its object file. */
const CLOCK_TICK = 10;

/** When files and library modules last changed, on the scale of the host's clock. */
export class FileTimes {
  readonly #files: Files;
  /** The library that was read last, since its modules are asked about in a row. */
  #library?: { readonly identity: string; readonly times: ReadonlyMap<string, number> };

  constructor(files: Files) {
    this.#files = files;
  }

  of({ file: primary, module }: ItemName): number | undefined {
    const file = this.#files.findAny([{ primary }]);
    if (!file) return undefined;
    const { modified } = this.#files.status(file);
    const inserted = module ? this.#modulesOf(file).get(upcase(module.name)) : modified;
    return inserted === undefined ? undefined : Math.min(inserted, modified);
  }

  /** Makes now the date of a file or a module, if it exists. */
  revise({ file: primary, module }: ItemName, now: Date): void {
    const files = this.#files;
    const file = files.findAny([{ primary }]);
    if (file && !module) files.touch(file);
    if (!file || !module || !this.#modulesOf(file).has(upcase(module.name))) return;
    const library = readLibrary(files.readBytes(file));
    const modules = library.modules.map((other) =>
      upcase(other.name) === upcase(module.name) ? { ...other, inserted: vmsTimeOfDate(now) } : other,
    );
    files.replace(file, writeLibrary({ ...library, modules }), 'MMS');
  }

  forget(): void {
    this.#library = undefined;
  }

  #modulesOf(file: FoundFile): ReadonlyMap<string, number> {
    if (this.#library?.identity !== file.specification)
      this.#library = { identity: file.specification, times: this.#read(file) };
    return this.#library.times;
  }

  /** A damaged library has no modules here. The action that then runs says what is wrong with it. */
  #read(file: FoundFile): Map<string, number> {
    try {
      const { modules } = readLibrary(this.#files.readBytes(file));
      return new Map(
        modules.map(({ name, inserted }) => [upcase(name), dateOfVmsTime(inserted).getTime() + CLOCK_TICK]),
      );
    } catch (thrown) {
      if (thrown instanceof FormatError) return new Map();
      throw thrown;
    }
  }
}
