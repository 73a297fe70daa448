import { LNM, PSL, SS } from '@vaxkit/starlet';
import { standardJobNames, standardProcessNames, TERMINAL_NAME } from './standard-names';
import { hex } from '../condition-value';
import type { ProcessContext } from '../context';
import { QUOTA } from '../limits';
import { SYSTEM_REGION } from '../memory/regions';
import { USER } from '../processes/identity';
import { fail } from '../routine';
import { upcase } from '../../host/latin1';

export interface Equivalence {
  readonly text: string;
  /** LNM$M_CONCEALED and LNM$M_TERMINAL. */
  readonly attributes: number;
}

export interface LogicalName {
  readonly name: string;
  readonly values: readonly Equivalence[];
  readonly attributes: number;
  readonly accessMode: number;
  /** In a directory, the table that this name stands for. */
  readonly table?: NameTable;
  /** The name of the same spelling and an inner access mode, which comes back when this one goes. */
  readonly inner?: LogicalName;
}

export interface NameTable {
  readonly name: string;
  readonly names: Map<string, LogicalName>;
}

export const PROCESS_TABLE = 'LNM$PROCESS';
/** The tables in which the names of files and devices are looked up. */
export const FILE_TABLES = 'LNM$FILE_DEV';

/** The directory and the tables that all processes share. */
class SharedNames {
  static readonly scope = 'system';
  revision = 0;
  readonly directory = newDirectory('LNM$SYSTEM_DIRECTORY');
  readonly group = addTable(this.directory, `LNM$GROUP_${(USER.uic >>> 16).toString(8).padStart(6, '0')}`);

  constructor() {
    const aliases = {
      LNM$SYSTEM: [addTable(this.directory, 'LNM$SYSTEM_TABLE').name],
      [FILE_TABLES]: [PROCESS_TABLE, 'LNM$JOB', 'LNM$GROUP', 'LNM$SYSTEM'],
      LNM$DCL_LOGICAL: [FILE_TABLES],
      LNM$DIRECTORIES: ['LNM$PROCESS_DIRECTORY', this.directory.name],
      LNM$TEMPORARY_MAILBOX: ['LNM$JOB'],
      LNM$PERMANENT_MAILBOX: ['LNM$SYSTEM'],
    };
    for (const [alias, tables] of Object.entries(aliases)) addAlias(this.directory, alias, tables);
  }
}

/** The logical name tables as one process sees them, and the two directories in which the tables' own names are found. */
export class LogicalNames {
  static readonly scope = 'process';
  readonly #shared: SharedNames;
  readonly #directory = newDirectory('LNM$PROCESS_DIRECTORY');
  readonly #own = addTable(this.#directory, 'LNM$PROCESS_TABLE');
  readonly #job: NameTable;
  #fileTables?: { readonly revision: number; readonly tables: readonly NameTable[] };

  constructor(process: ProcessContext) {
    const { owner } = process.settings;
    this.#shared = process.part(SharedNames);
    this.#job = owner ? owner.part(LogicalNames).#job : this.#newJobTable(process);
    addAlias(this.#directory, PROCESS_TABLE, [this.#own.name]);
    addAlias(this.#directory, 'LNM$JOB', [this.#job.name]);
    addAlias(this.#directory, 'LNM$GROUP', [this.#shared.group.name]);
    for (const [name, value] of standardProcessNames()) this.enter(this.#own, standardName(name, value));
  }

  /** Goes up with each change, so that a translation can be kept until then. */
  get revision(): number {
    return this.#shared.revision;
  }

  /** The tables that a table name leads to, in their search order. */
  tables(tableName: string): readonly NameTable[] {
    if (tableName !== FILE_TABLES) return this.#expand(tableName);
    // Every file specification asks for these several times.
    if (this.#fileTables?.revision !== this.revision)
      this.#fileTables = { revision: this.revision, tables: this.#expand(tableName) };
    return this.#fileTables.tables;
  }

  #expand(tableName: string): NameTable[] {
    let steps = 0;
    const expand = (name: string, depth: number): NameTable[] => {
      if (depth > LNM.C_MAXDEPTH || steps++ > QUOTA) fail(SS.TOOMANYLNAM);
      const entry = this.#directory.names.get(name) ?? this.#shared.directory.names.get(name);
      return entry?.table
        ? [entry.table]
        : (entry?.values ?? []).flatMap(({ text }) => expand(text, depth + 1));
    };
    return expand(tableName, 0);
  }

  /** Where a name that is created in `tableName` goes. */
  firstTable(tableName: string): NameTable {
    return this.tables(tableName).at(0) ?? fail(SS.NOLOGTAB);
  }

  /** Names of a mode further out than `accessMode` are passed over. */
  find(
    name: string,
    tableName = FILE_TABLES,
    caseBlind = false,
    accessMode: number = PSL.C_USER,
  ): { entry: LogicalName; table: NameTable } | undefined {
    for (const table of this.tables(tableName)) {
      const blind = caseBlind
        ? [...table.names.values()].find((other) => upcase(other.name) === upcase(name))
        : undefined;
      const entry = modesOf(table.names.get(name) ?? blind).find((each) => each.accessMode <= accessMode);
      if (entry) return { entry, table };
    }
    return undefined;
  }

  /** The first equivalence of a name, one step deep. */
  translate(name: string): string | undefined {
    return this.find(name)?.entry.values.at(0)?.text;
  }

  /** Gives SS$_NORMAL or SS$_SUPERSEDE. */
  define(
    name: string,
    values: readonly string[],
    tableName = PROCESS_TABLE,
    accessMode: number = PSL.C_USER,
  ): number {
    return this.enter(this.firstTable(tableName), { ...plainName(name, values), accessMode });
  }

  /** Gives SS$_NORMAL, or SS$_SUPERSEDE if it replaces a name of the same mode. */
  enter(table: NameTable, entry: LogicalName): number {
    const old = modesOf(table.names.get(entry.name));
    const inner = old.filter(({ accessMode }) => accessMode < entry.accessMode);
    const outer = old.filter(({ accessMode }) => accessMode > entry.accessMode);
    const isFixed = (name: LogicalName): boolean =>
      name.table !== undefined && name.accessMode === PSL.C_KERNEL;
    if (old.some(isFixed) || inner.some(({ attributes }) => attributes & LNM.M_NO_ALIAS)) fail(SS.DUPLNAM);
    if (old.length === 0 && table.names.size >= QUOTA) fail(SS.EXLNMQUOTA);
    const entered = { ...entry, attributes: entry.attributes | this.#confinement(table) };
    this.#store(table, entry.name, [...(entry.attributes & LNM.M_NO_ALIAS ? [] : outer), entered, ...inner]);
    return inner.length + outer.length < old.length ? SS.SUPERSEDE : SS.NORMAL;
  }

  /** Makes an empty table, in place of any of that name and mode. It is shared if its parent is. */
  createTable(
    name: string,
    parent = this.#directory,
    accessMode: number = PSL.C_USER,
    attributes = 0,
  ): number {
    const table = { name, names: new Map() };
    return this.enter(this.directoryUnder(parent), {
      name,
      values: [],
      attributes: attributes | LNM.M_TABLE | this.#confinement(parent),
      accessMode,
      table,
    });
  }

  /** Where the name of a table with this parent goes. */
  directoryUnder(parent: NameTable): NameTable {
    return this.isShared(parent) ? this.#shared.directory : this.#directory;
  }

  /** LNM$M_CONFINE, if a private table has it. All that is made in the table then has it too. */
  #confinement({ name }: NameTable): number {
    return (this.#directory.names.get(name)?.attributes ?? 0) & LNM.M_CONFINE;
  }

  isShared(table: NameTable): boolean {
    return this.#shared.directory.names.get(table.name)?.table === table;
  }

  /** Removes a name of this mode, and any further out, from the first table that has one. False if none has. */
  remove(name: string, tableName = PROCESS_TABLE, accessMode: number = PSL.C_USER): boolean {
    return this.tables(tableName).some((table) => this.#removeFrom(table, name, accessMode));
  }

  /** The same for every name of a table. */
  clear(table: NameTable, accessMode: number = PSL.C_USER): void {
    const doomed = [...table.names.values()].filter((entry) => entry.accessMode >= accessMode);
    for (const { name } of doomed) this.#removeFrom(table, name, accessMode);
  }

  /** As at the end of an image. Those in shared tables stay. */
  removeUserNames(): void {
    for (const { table } of [...this.#directory.names.values()]) if (table) this.clear(table);
  }

  /** Copies another process's own tables and names, as SPAWN does: all but those that are confined to it. */
  inherit(from: LogicalNames): void {
    const copy = (source: NameTable, target: NameTable): void => {
      for (const entry of [...source.names.values()].flatMap(modesOf)) {
        if (entry.attributes & LNM.M_CONFINE || entry.accessMode === PSL.C_KERNEL) continue;
        const table = entry.table && { name: entry.name, names: new Map<string, LogicalName>() };
        this.enter(target, { ...entry, table });
        if (entry.table && table) copy(entry.table, table);
      }
    };
    copy(from.#directory, this.#directory);
    copy(from.#own, this.#own);
  }

  #removeFrom(table: NameTable, name: string, accessMode: number): boolean {
    const old = modesOf(table.names.get(name));
    const kept = old.filter((entry) => entry.accessMode < Math.max(accessMode, PSL.C_EXEC));
    if (kept.length < old.length) this.#store(table, name, kept);
    return kept.length < old.length;
  }

  /** `entries` run from the outermost mode in. */
  #store(table: NameTable, name: string, entries: readonly LogicalName[]): void {
    const chain = entries.reduceRight<LogicalName | undefined>(
      (inner, entry) => ({ ...entry, inner }),
      undefined,
    );
    if (chain) table.names.set(name, chain);
    else table.names.delete(name);
    this.#shared.revision++;
  }

  #newJobTable(process: ProcessContext): NameTable {
    const { directory } = this.#shared;
    const jobs = [...directory.names.keys()].filter((name) => name.startsWith('LNM$JOB_')).length;
    const table = addTable(directory, `LNM$JOB_${hex(SYSTEM_REGION + jobs)}`);
    // A mount named SYS$LOGIN, say, takes the place of the logical name.
    for (const [name, value] of standardJobNames())
      if (!process.host.files.mounts.includes(name)) this.enter(table, standardName(name, value));
    return table;
  }
}

/** The names of one spelling, from the outermost mode in. */
export function modesOf(entry: LogicalName | undefined): LogicalName[] {
  return entry ? [entry, ...modesOf(entry.inner)] : [];
}

function newDirectory(name: string): NameTable {
  const directory = { name, names: new Map() };
  return addTable(directory, name, directory);
}

function addTable(
  directory: NameTable,
  name: string,
  table: NameTable = { name, names: new Map() },
): NameTable {
  directory.names.set(name, { name, values: [], attributes: LNM.M_TABLE, accessMode: PSL.C_KERNEL, table });
  return table;
}

function addAlias(directory: NameTable, name: string, tables: readonly string[]): void {
  directory.names.set(name, { ...plainName(name, tables), accessMode: PSL.C_KERNEL });
}

/** Those that lead to the terminal are marked as VMS marks them. */
function standardName(name: string, text: string): LogicalName {
  const attributes = text.endsWith(`${TERMINAL_NAME}:`) ? LNM.M_CONCEALED | LNM.M_TERMINAL : 0;
  return { name, values: [{ text, attributes }], attributes: 0, accessMode: PSL.C_EXEC };
}

export function plainName(name: string, values: readonly string[]): LogicalName {
  return {
    name,
    values: values.map((text) => ({ text, attributes: 0 })),
    attributes: 0,
    accessMode: PSL.C_USER,
  };
}
