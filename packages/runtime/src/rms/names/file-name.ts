// From what a program gives, through logical names and defaults, to a complete file name.
import { DC, LNM, RMS } from '@vaxkit/starlet';
import {
  type Directory,
  ELLIPSIS,
  escape,
  type FileSpec,
  formatDirectory,
  isWild,
  PARENT,
  parseFileSpec,
  withoutBlanks,
} from './file-spec';
import type { Context } from '../../core/context';
import { QUOTA } from '../../core/limits';
import { LogicalNames } from '../../core/names/logical-names';
import { DEFAULT_DISK, withoutPermanentPrefix } from '../../core/names/standard-names';
import { fail, Failure } from '../../core/routine';
import type { Device } from '../../devices/device';
import { Devices } from '../../devices/devices';
import { upcase } from '../../host/latin1';

/** What a program says of a file. Each text supplies the fields that those before it lack. */
export interface NameRequest {
  readonly primary: string;
  readonly defaults?: string;
  /** Several are a chain, the nearest first. */
  readonly related?: string | readonly string[];
  /** The related file gives only a name and a type, and gives them for a `*` too. */
  readonly isOutput?: boolean;
}

/** A name with every field filled in. It may hold wildcards. */
export interface FileName {
  /** Undefined if there is no such device. */
  readonly device: Device | undefined;
  readonly deviceName: string;
  /** From the top of the device. */
  readonly directory: readonly string[];
  readonly name: string;
  readonly type: string;
  /** Empty for the newest. */
  readonly version: string;
  /** The fields of the primary specification, after translation. */
  readonly explicit: Translated;
  /** It has the blanks that RMS drops. A host's file may have them, so it is tried after the proper name. */
  readonly keepsBlanks?: boolean;
}

interface Translated extends FileSpec {
  /** Such as `SYS$OUTPUT`. */
  readonly permanentFile?: string;
}

/** The process's default directory, which $SETDDIR changes. */
export class DefaultDirectory {
  static readonly scope = 'process';
  steps: readonly string[] = [];
}

/** What SYS$DISK stands for, which nearly every name needs. */
class DefaultDisks {
  static readonly scope = 'process';
  revision = -1;
  disks: readonly Translated[] = [];
}

/** One name, or several if a search list is involved. */
export function expandName(context: Context, request: NameRequest): FileName[] {
  const primary = withoutBlanks(request.primary);
  const { defaults = '', related, isOutput } = request;
  const names = expand(context, { primary, defaults: withoutBlanks(defaults), related, isOutput });
  if (primary === request.primary.trim() || names.some(hasWildcard)) return names;
  try {
    return [...names, ...expand(context, request).map((name) => ({ ...name, keepsBlanks: true }))];
  } catch (thrown) {
    if (thrown instanceof Failure) return names;
    throw thrown;
  }
}

function expand(context: Context, request: NameRequest): FileName[] {
  const related =
    request.related === undefined ? undefined : relatedFields(context, request.related, request.isOutput);
  const [disks, allDefaults] = [defaultDisks(context), translate(context, request.defaults ?? '')];
  const names: FileName[] = [];
  for (const explicit of translate(context, request.primary)) {
    for (const defaults of allDefaults) {
      const own = merge(request.isOutput ? withoutStars(explicit) : explicit, defaults);
      const given = related ? merge(own, related) : own;
      if (given.device !== undefined) names.push(complete(context, given, explicit, disks));
      else for (const disk of disks) names.push(complete(context, merge(given, disk), explicit, disks));
    }
  }
  return names;
}

function translate(context: Context, text: string): Translated[] {
  return translateSpec(context, parseFileSpec(text), { steps: 0 }, 0);
}

function relatedFields(context: Context, texts: string | readonly string[], isOutput = false): Translated {
  let related: Translated = {};
  for (const text of typeof texts === 'string' ? [texts] : texts)
    related = merge(related, translate(context, withoutBlanks(text))[0]);
  return isOutput ? { name: related.name, type: related.type } : { ...related, version: undefined };
}

function defaultDisks(context: Context): readonly Translated[] {
  const [known, { revision }] = [context.part(DefaultDisks), context.part(LogicalNames)];
  if (known.revision !== revision)
    [known.disks, known.revision] = [translate(context, 'SYS$DISK:'), revision];
  return known.disks;
}

/** The device may be a logical name, and so may a name that stands alone. */
function translateSpec(
  context: Context,
  spec: Translated,
  budget: { steps: number },
  depth: number,
): Translated[] {
  const isBareName = spec.name !== undefined && Object.keys(spec).length === 1;
  if (spec.device === undefined && !isBareName) return [spec];
  const logical = upcase(spec.device ?? spec.name ?? '');
  const entry = logical.startsWith('_') ? undefined : context.part(LogicalNames).find(logical)?.entry;
  if (!entry || entry.values.length === 0) return [spec];
  if (depth >= LNM.C_MAXDEPTH || budget.steps++ > QUOTA) fail(RMS.LNE);
  return entry.values.flatMap(({ text, attributes }) => {
    const { rest, permanentFile } = withoutPermanentPrefix(text);
    const parsed = { ...parseFileSpec(rest), ...(permanentFile && { permanentFile }) };
    const results =
      attributes & LNM.M_TERMINAL ? [parsed] : translateSpec(context, parsed, budget, depth + 1);
    return isBareName ? results : results.map((result) => merge({ ...spec, device: undefined }, result));
  });
}

/** Fills the fields that `spec` lacks. A relative directory continues the other one, and roots add up. */
function merge(spec: Translated, other: Translated): Translated {
  const place = spec.device === undefined ? other : spec;
  const outerRoot = spec.device === undefined ? other.root : undefined;
  const root = outerRoot && spec.root ? [...outerRoot, ...spec.root] : (outerRoot ?? spec.root);
  const continued = spec.directory?.relative && other.directory && spec.device === undefined;
  return {
    device: place.device,
    permanentFile: place.permanentFile,
    root,
    directory: continued ? joined(other.directory, spec.directory) : (spec.directory ?? other.directory),
    name: spec.name ?? other.name,
    type: spec.type ?? other.type,
    version: spec.version ?? other.version,
  };
}

function joined(base: Directory, more: Directory): Directory {
  return { relative: base.relative, steps: [...base.steps, ...more.steps] };
}

function withoutStars(spec: Translated): Translated {
  const kept = (field?: string): string | undefined => (field === '*' ? undefined : field);
  return { ...spec, name: kept(spec.name), type: kept(spec.type), version: kept(spec.version) };
}

function complete(
  context: Context,
  spec: Translated,
  explicit: Translated,
  disks: readonly Translated[],
): FileName {
  const { name = '', type = '', version = '', root = [], directory = { relative: true, steps: [] } } = spec;
  const deviceName = upcase(spec.device ?? DEFAULT_DISK);
  const device = context.part(Devices).physical(deviceName, spec.permanentFile);
  // The default disk may be a rooted logical name, or a search list of them.
  const isDefaultDisk = (disk: Translated): boolean =>
    device?.name === upcase(disk.device ?? DEFAULT_DISK) && root.join('.') === (disk.root ?? []).join('.');
  const startsAtDefault = directory.relative && disks.some(isDefaultDisk);
  const start = startsAtDefault ? context.part(DefaultDirectory).steps : [];
  const steps = resolveParents(root).concat(resolveParents(start.concat(directory.steps)));
  return { device, deviceName: device?.name ?? deviceName, directory: steps, name, type, version, explicit };
}

/** There is nothing above the top of a device, which is what contains a program. */
function resolveParents(steps: readonly string[]): string[] {
  const resolved: string[] = [];
  for (const step of steps) {
    if (step !== PARENT) resolved.push(step);
    else if ((resolved.pop() ?? ELLIPSIS) === ELLIPSIS) fail(RMS.DIR);
  }
  return resolved;
}

export function isOnDisk({ device }: FileName): boolean {
  return device === undefined || device.describe().class === DC.DISK;
}

export function hasWildcard({ directory, name, type, version }: FileName): boolean {
  return isWild(name) || isWild(type) || isWild(version) || directory.some(isWild);
}

/** The device, directory, name, type and version as RMS shows them, in upper case and with their punctuation. */
export function nameFields(file: FileName): string[] {
  const { deviceName, directory, name, type, version, explicit } = file;
  const device = `${explicit.permanentFile ?? deviceName}:`;
  return [
    device,
    isOnDisk(file) ? formatDirectory(directory) : '',
    escape(name),
    `.${escape(type)}`,
    `;${version}`,
  ].map(upcase);
}

export function formatName(file: FileName): string {
  return nameFields(file).join('');
}
