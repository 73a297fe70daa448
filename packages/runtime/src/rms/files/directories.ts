// Host directories as VMS sees them: names match in any case, and files have versions.
// The newest version bears the plain name, and older ones are called `name.type;n`.
import { RMS, SS } from '@vaxkit/starlet';
import { isOwnName } from './companions';
import { attempt } from './file-errors';
import { childOf, lastName } from './paths';
import type { FileName } from '../names/file-name';
import { asLiteral, ELLIPSIS, hostSpelling, isWild, matchesPattern } from '../names/file-spec';
import { QUOTA } from '../../core/limits';
import { fail, Failure } from '../../core/routine';
import type { FileSystem, HostPath } from '../../host/file-system';
import { upcase } from '../../host/latin1';

/** VMS allows this many levels, which also bounds a search through links that form a loop. */
const MAX_SEARCH_DEPTH = 8;

/** One version of a file. */
export interface Entry {
  readonly path: HostPath;
  /** Its complete name, with the version's number. */
  readonly file: FileName;
}

/** The host directories that a name's directory matches. Fails if a level before any wildcard does not exist. */
export function findDirectories(files: FileSystem, file: FileName): HostPath[] {
  if (!file.device) fail(RMS.DEV, SS.NOSUCHDEV);
  const top = { mount: files.mounts.find((mount) => mount === file.deviceName), segments: [] };
  let [found, isWildSoFar]: [HostPath[], boolean] = [[top], false];
  for (const step of file.directory) {
    isWildSoFar ||= isWild(step);
    found = found.flatMap((path) => stepDown(files, path, step));
    if (found.length === 0 && !isWildSoFar) fail(RMS.DNF, SS.NOSUCHFILE);
  }
  return found;
}

/** Makes each level of a name's directory that is missing. False if none was. */
export function makeDirectories(files: FileSystem, file: FileName): boolean {
  let [[path], made] = [findDirectories(files, { ...file, directory: [] }), false];
  for (const step of file.directory) {
    const existing = stepDown(files, path, step).at(0);
    path = existing ?? childOf(path, hostSpelling(step));
    if (!existing) files.makeDirectory(path);
    made ||= !existing;
  }
  return made;
}

function stepDown(files: FileSystem, directory: HostPath, step: string): HostPath[] {
  if (step === ELLIPSIS) return descendants(files, directory, { count: 0 });
  if (isWild(step))
    return subdirectories(files, directory).filter((path) =>
      matchesPattern(upcase(step), upcase(asLiteral(lastName(path)))),
    );
  // Of names that differ only in case, the one that the program spelt exactly comes first.
  const spelt = hostSpelling(step);
  const names = files.list(directory).filter((name) => upcase(name) === upcase(spelt));
  names.sort().sort((a, b) => Number(b === spelt) - Number(a === spelt));
  return names
    .map((name) => childOf(directory, name))
    .filter((path) => files.status(path)?.kind === 'directory');
}

/** A wildcard passes over hidden directories, and links that lead out of bounds. */
function subdirectories(files: FileSystem, directory: HostPath): HostPath[] {
  const paths = files
    .list(directory)
    .filter((name) => !name.startsWith('.'))
    .sort(byName)
    .map((name) => childOf(directory, name));
  return paths.filter((path) => kindOf(files, path) === 'directory');
}

function descendants(files: FileSystem, directory: HostPath, seen: { count: number }): HostPath[] {
  if (++seen.count > QUOTA) fail(RMS.DME);
  if (directory.segments.length >= MAX_SEARCH_DEPTH) return [directory];
  return [directory, ...subdirectories(files, directory).flatMap((path) => descendants(files, path, seen))];
}

function kindOf(files: FileSystem, path: HostPath): 'file' | 'directory' | undefined {
  const status = attempt(() => files.status(path));
  return status instanceof Failure ? undefined : status?.kind;
}

function byName(first: string, second: string): number {
  const [a, b] = [upcase(first), upcase(second)];
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The host's name for the newest version. A lower-case name gets a lower-case type. */
export function plainHostName({ name, type }: FileName): string {
  const isLowerCase = /[a-z]/.test(name) && !/[A-Z]/.test(name) && !/[a-z]/.test(type);
  const shownType = isLowerCase ? type.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : type;
  return hostSpelling(type === '' ? name : `${name}.${shownType}`);
}

interface HostEntry {
  readonly hostName: string;
  readonly name: string;
  readonly type: string;
  /** Undefined for the plain name. */
  readonly version?: number;
}

function hostEntry(hostName: string): HostEntry {
  const [, base, version] = /^(.*?)(?:;([1-9]\d{0,4}))?$/s.exec(asLiteral(hostName)) ?? ['', hostName];
  const dot = base.lastIndexOf('.');
  const [name, type] = dot < 0 ? [base, ''] : [base.slice(0, dot), base.slice(dot + 1)];
  return { hostName, name, type, ...(version && { version: Number(version) }) };
}

const CASE_BIT = 0x20;

/** False only if a host's name does not start with these letters in either case, or goes on after a whole name. */
function mayStart(hostName: string, start: string, isWhole: boolean): boolean {
  for (let at = 0; at < start.length; at++)
    if ((hostName.charCodeAt(at) | CASE_BIT) !== (start.charCodeAt(at) | CASE_BIT)) return false;
  return !isWhole || start === '' || !/\w/.test(hostName.charAt(start.length));
}

/** Every version of each file in one directory that matches the name and the type: by name, and newest first. */
export function listVersions(files: FileSystem, directory: HostPath, pattern: FileName): Entry[][] {
  const wild = isWild(pattern.name) || isWild(pattern.type);
  const [name, type] = [upcase(pattern.name), upcase(pattern.type)];
  const groups = new Map<string, HostEntry[]>();
  // Most names differ in their first letters, and this spares them all that follows.
  const whole = `${name}.${type}`;
  const isPlain = /^[\w$-]+\.\w+$/.test(whole) && type !== 'DIR';
  const start = isPlain ? whole : (/^\w*/.exec(name)?.[0] ?? '');
  const candidates = files
    .list(directory)
    .filter((hostName) => mayStart(hostName, start, isPlain || start === name));
  if (candidates.length === 0) return [];
  if (isPlain && candidates.length === 1 && upcase(candidates[0]) === whole) {
    const [hostName] = candidates;
    const entry = { hostName, name: hostName.slice(0, name.length), type: hostName.slice(name.length + 1) };
    return [numberVersions([entry], directory, pattern)];
  }
  for (const hostName of candidates.sort()) {
    let entry = hostEntry(hostName);
    const mayMatch =
      matchesPattern(name, upcase(entry.name)) || matchesPattern(name, upcase(asLiteral(hostName)));
    if (!mayMatch || isOwnName(hostName)) continue;
    const kind =
      wild || type === 'DIR' || entry.type === '' ? kindOf(files, childOf(directory, hostName)) : 'file';
    if (kind === 'directory') entry = { hostName, name: asLiteral(hostName), type: 'DIR' };
    if (
      (wild && !kind) ||
      !matchesPattern(name, upcase(entry.name)) ||
      !matchesPattern(type, upcase(entry.type))
    )
      continue;
    const key = upcase(`${entry.name}.${entry.type}`);
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  const keys = [...groups.keys()].sort();
  return keys.map((key) => numberVersions(groups.get(key) ?? [], directory, pattern));
}

/** Of plain names that differ only in case, the one that the program spelt exactly wins. */
function numberVersions(entries: readonly HostEntry[], directory: HostPath, pattern: FileName): Entry[] {
  const numbered = entries
    .filter(({ version }) => version)
    .sort((a, b) => (b.version ?? 0) - (a.version ?? 0));
  const plain = entries.filter(({ version }) => !version);
  const spelt =
    plain.length > 1 ? plain.find(({ hostName }) => hostName === plainHostName(pattern)) : undefined;
  const newest = spelt ?? plain.at(0);
  const all = [...(newest ? [{ ...newest, version: (numbered.at(0)?.version ?? 0) + 1 }] : []), ...numbered];
  return all.map(({ hostName, name, type, version }) => ({
    path: childOf(directory, hostName),
    file: { ...pattern, directory: directory.segments.map(asLiteral), name, type, version: String(version) },
  }));
}

/** The files that a name matches, in the order of $SEARCH. */
export function findFiles(files: FileSystem, pattern: FileName): Entry[] {
  const version = Number(pattern.version);
  const choose = (versions: Entry[]): Entry[] => {
    if (pattern.version === '*') return versions;
    if (version > 0) return versions.filter(({ file }) => Number(file.version) === version);
    return Object.is(version, -0) ? versions.slice(-1) : versions.slice(-version, 1 - version);
  };
  const found: Entry[] = [];
  for (const directory of findDirectories(files, pattern))
    for (const versions of listVersions(files, directory, pattern))
      for (const entry of choose(versions)) found.push(entry);
  return found;
}

/** The files that any of a search list's names match. It fails only if all of them do, and then as the last one did. */
export function searchFiles(files: FileSystem, names: readonly FileName[]): Entry[] {
  if (names.length === 1) return findFiles(files, names[0]);
  const results = names.map((name) => attempt(() => findFiles(files, name)));
  const last = results.at(-1);
  if (last instanceof Failure && results.every((result) => result instanceof Failure)) throw last;
  return results.flatMap((result) => (result instanceof Failure ? [] : result));
}
