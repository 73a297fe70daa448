import type { HostFile, HostPath, OpenMode } from '@vaxkit/runtime';
import { NodeFileSystem } from './file-system';

interface Listing {
  readonly names: string[];
  /** When it was read. */
  readonly read: number;
}

/** In milliseconds: how long a change by another process of the host can go unseen. */
const LIFETIME = 50;

const parentOf = ({ mount, segments }: HostPath): HostPath => ({ mount, segments: segments.slice(0, -1) });
const keyOf = ({ mount = '', segments }: HostPath): string => [mount, ...segments].join('/');

/** Each VMS name is sought in a listing of its directory, and a build names hundreds of files while it adds hundreds more. */
export class ListingCache extends NodeFileSystem {
  readonly #listings = new Map<string, Listing>();

  /** The list is the cache's own, which RMS only filters. */
  override list(directory: HostPath): string[] {
    const known = this.#listings.get(keyOf(directory));
    if (known && performance.now() - known.read < LIFETIME) return known.names;
    const names = super.list(directory);
    this.#listings.set(keyOf(directory), { names, read: performance.now() });
    return names;
  }

  override open(file: HostPath, mode: OpenMode): HostFile {
    const opened = super.open(file, mode);
    if (mode === 'create') this.#note(file, true);
    return opened;
  }

  override makeDirectory(directory: HostPath): void {
    super.makeDirectory(directory);
    this.#note(directory, true);
  }

  override remove(file: HostPath): void {
    super.remove(file);
    this.#note(file, false);
  }

  override removeDirectory(directory: HostPath): void {
    super.removeDirectory(directory);
    this.#note(directory, false);
  }

  override rename(from: HostPath, to: HostPath): void {
    super.rename(from, to);
    this.#note(from, false);
    this.#note(to, true);
  }

  override replace(from: HostPath, to: HostPath): void {
    super.replace(from, to);
    this.#note(from, false);
  }

  override link(from: HostPath, to: HostPath): void {
    super.link(from, to);
    this.#note(to, true);
  }

  /** A link or a mount may make one directory of two paths, so only the listing that has changed is kept. */
  #note(path: HostPath, exists: boolean): void {
    const [directory, name] = [parentOf(path), path.segments.at(-1) ?? ''];
    const listing = this.#listings.get(keyOf(directory));
    this.#listings.clear();
    if (!listing) return;
    const index = listing.names.lastIndexOf(name);
    if (exists && index < 0) listing.names.push(name);
    if (!exists && index >= 0) listing.names.splice(index, 1);
    this.#listings.set(keyOf(directory), listing);
  }
}
