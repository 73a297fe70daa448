import { MemoryFileSystem } from '@vaxkit/runtime';
import type { Built } from './built';
import type { Output } from './outputs';

type Contents = Built['disk'];

/** The program's working folder: a copy of the project's files, so that no run can harm them. */
export class Disk {
  readonly files: MemoryFileSystem;

  constructor(
    private readonly original: Contents,
    time: number,
  ) {
    this.files = new MemoryFileSystem(original, time);
  }

  /** The files that the program has made or changed. */
  written(): Output[] {
    return changedFiles(this.original, this.files.contents());
  }
}

export function changedFiles(before: Contents, after: Contents): Output[] {
  const earlier = new Map(Object.entries(before));
  return Object.entries(after)
    .filter(([name, bytes]) => {
      const old = earlier.get(name);
      return old?.length !== bytes.length || bytes.some((byte, i) => byte !== old[i]);
    })
    .map(([name, contents]) => ({ name, kind: 'written', contents }));
}
