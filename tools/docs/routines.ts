import { type RoutineSupport, routineSupport } from '@vaxkit/runtime';
import {
  definitionGroups,
  definitionsOf,
  type LibraryEntry,
  macroOfGroup,
  type ServiceArgument,
  SYSTEM_IMAGES,
  type SystemService,
  systemServices,
} from '@vaxkit/starlet';
import { code, table } from './markdown';

const SUPPORT: Readonly<Record<RoutineSupport, string>> = {
  runs: 'runs',
  refused: 'refused',
  missing: 'only assembles',
};

const list = (names: readonly string[]): string => names.map(code).join(' ');
const sorted = <Named extends { name: string }>(all: readonly Named[]): Named[] =>
  all.toSorted((a, b) => (a.name < b.name ? -1 : 1));

function argumentList(all: readonly ServiceArgument[]): string {
  const words = all.map(({ name, presence }) => (presence === 'required' ? name : `[${name}]`));
  // The twenty parameters of $FAO would widen the whole table.
  return words.join(' ').replace(/\[P2\].*\[P20\]/, '... [P20]');
}

function serviceTable(services: readonly SystemService[]): string {
  const rows = sorted(services).map(({ name, arguments: all }) => [
    code(name.slice('SYS'.length)),
    SUPPORT[routineSupport(name)],
    all.length > 0 ? code(argumentList(all)) : '',
  ]);
  return table(['Macro', 'Support', 'Keywords'], rows);
}

function bySupport(names: readonly (readonly [name: string, support: RoutineSupport])[]): string[] {
  return Object.entries(SUPPORT).flatMap(([support, word]) => {
    const some = names.filter(([, its]) => its === support).map(([name]) => name);
    return some.length > 0 ? [`**${word[0].toUpperCase()}${word.slice(1)}:** ${list(some.toSorted())}`] : [];
  });
}

/** Names that share an entry share its support. */
function libraryRoutines(): [name: string, support: RoutineSupport][] {
  return SYSTEM_IMAGES.flatMap((image) => {
    const supportOf = ({ offset }: LibraryEntry): RoutineSupport =>
      image
        .entries()
        .filter((entry) => entry.offset === offset)
        .map(({ name }) => routineSupport(name))
        .find((support) => support !== 'missing') ?? 'missing';
    return image
      .entries()
      .filter(({ name, kind }) => kind !== 'data' && !name.startsWith('SYS$'))
      .map((entry): [string, RoutineSupport] => [entry.name, supportOf(entry)]);
  });
}

function summary(groups: readonly (readonly [string, readonly RoutineSupport[]])[]): string {
  const rows = groups.map(([name, all]) => [
    name,
    ...Object.keys(SUPPORT).map((support) => String(all.filter((its) => its === support).length)),
  ]);
  return table(['Group', 'Run', 'Refused', 'Only assemble'], rows);
}

function definitionTable(): string {
  const rows = definitionGroups()
    .toSorted()
    .map((group) => {
      const names = (definitionsOf(group) ?? []).map(([name]) => name);
      const prefixes = new Set(names.map((name) => name.slice(0, name.indexOf('$') + 1)));
      return [code(macroOfGroup(group)), list([...prefixes].sort()), String(names.length)];
    });
  return table(['Macro', 'Prefixes', 'Symbols'], rows);
}

export function routineReference(): string {
  const services = (macros: SystemService['macros']): SystemService[] =>
    systemServices().filter((service) => service.macros === macros);
  const supports = (all: readonly SystemService[]): RoutineSupport[] =>
    all.map(({ name }) => routineSupport(name));
  const routines = libraryRoutines();
  const facilityOf = (name: string): string => name.slice(0, name.indexOf('$') + 1);
  const facilities = [...new Set(routines.map(([name]) => facilityOf(name)))].sort();
  const of = (facility: string): typeof routines =>
    routines.filter(([name]) => facilityOf(name) === facility);
  const tables = SYSTEM_IMAGES.flatMap((image) => image.entries()).filter(({ kind }) => kind === 'data');

  return [
    '# Services, routines and definitions',
    'Every name here assembles and links. `npm run docs` makes this page from the tables that the tools use.',
    [
      '- **Runs:** vaxkit does what the manual says, within what [the VMS environment](vms-environment.md) and [the run-time library](run-time-library.md) describe.',
      '- **Refused:** it returns the error that VMS gives a process which may not do this.',
      '- **Only assembles:** a call names the routine on standard error. It then returns `SS$_UNSUPPORTED`, or signals that if its result would be a value.',
    ].join('\n'),
    summary([
      ['System services', supports([...services('system'), ...services('none')])],
      ['RMS services', supports(services('rms'))],
      ...facilities.map((facility) => [code(facility), of(facility).map(([, support]) => support)] as const),
    ]),
    '## System services',
    'Each has the macros `$name`, `$name_S`, `$name_G` and `$nameDEF`; see [system macros](system-macros.md). Brackets mark optional arguments.',
    serviceTable(services('system')),
    '### Entries without macros',
    ...bySupport(services('none').map(({ name }) => [name, routineSupport(name)])),
    '## RMS services',
    serviceTable(services('rms')),
    '## Library routines',
    'A name that ends in a register, such as `STR$COPY_DX_R8` or `LIB$SCOPY_DXDX6`, is a JSB entry. The OTS$ powers and complex operators, and the vector routines, are procedures whatever their names.',
    ...facilities.flatMap((facility) => [`### ${facility}`, ...bySupport(of(facility))]),
    '### Translation tables',
    list(sorted(tables).map(({ name }) => name)),
    '## Definition macros',
    definitionTable(),
  ].join('\n\n');
}
