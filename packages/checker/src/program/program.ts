import type { MappedSymbol, SourceMap } from '@vaxkit/assembler';
import { storedCode, type Term } from '@vaxkit/assembler/internal';
import type { ObjectModule } from '@vaxkit/object-format';
import { routineSignature, symbolValue } from '@vaxkit/starlet';
import { decode } from './decode';
import {
  type Address,
  type Constant,
  type Instruction,
  isInstruction,
  type Item,
  type Module,
  number,
} from './model';
import { Section } from './section';

/** What the assembler made of one module. The toolchain's assemblies have this form. */
export interface AssembledModule {
  /** One that is absent, after errors, is not checked. */
  readonly module?: ObjectModule;
  readonly sourceMap?: SourceMap;
  /** Where to read the comments that silence findings. */
  readonly sources: readonly { readonly name: string; readonly text: string }[];
}

/** Modules that are checked together, with each one's external symbols looked up in the others. */
export interface Program {
  readonly modules: readonly ProgramModule[];
  readonly items: readonly Item[];
  readonly instructions: readonly Instruction[];
  /** Where the programs among them start. */
  readonly transfers: readonly Address[];
  /** The names that some module uses and none defines. */
  readonly externals: ReadonlySet<string>;
  /** The statements whose address is stored in data. */
  readonly pointedAt: ReadonlySet<Item>;
}

export interface ProgramModule extends Module {
  readonly object: ObjectModule;
  readonly sourceMap: SourceMap;
  readonly sections: Section[];
}

export function readProgram(assemblies: readonly AssembledModule[]): Program {
  const modules = assemblies.flatMap((assembly) => openModule(assembly) ?? []);
  const globals = globalsOf(modules);
  const externals = new Set<string>();
  const pointedAt = new Set<Item>();

  function constantOf({ sections }: ProgramModule, { psect, external, offset }: Term): Constant | undefined {
    if (psect !== undefined) return { kind: 'address', section: sections[psect], offset };
    if (external === undefined) return number(offset);
    const global = globals.get(external);
    if (global?.kind === 'address') return { ...global, offset: global.offset + offset };
    if (global?.kind === 'number') return number(global.value + offset);
    if (globals.has(external)) return undefined;
    externals.add(external);
    const system = routineSignature(external) ? undefined : symbolValue(external);
    return system === undefined ? { kind: 'external', name: external, offset } : number(system + offset);
  }

  for (const module of modules) {
    for (const { psect, offset, term } of module.code.fields)
      module.sections[psect].fields.set(offset, term && constantOf(module, term));
    placeItems(module);
  }
  for (const module of modules) {
    for (const { psect, offset, term, mentions } of module.code.fields) {
      const isOperand = term && isInstruction(module.sections[psect].itemAround(offset));
      for (const constant of mentions.map((mention) => constantOf(module, mention))) {
        const item =
          !isOperand && constant?.kind === 'address' && constant.section.itemAround(constant.offset);
        if (item) pointedAt.add(item);
      }
    }
  }

  const items = modules.flatMap(({ sections }) => sections.flatMap((section) => section.items));
  const transfers = modules.flatMap(({ object: { transfer }, sections }): Address[] =>
    transfer ? [{ kind: 'address', section: sections[transfer.psect], offset: transfer.offset }] : [],
  );
  return { modules, items, instructions: items.filter(isInstruction), transfers, externals, pointedAt };
}

function openModule({ module: object, sourceMap, sources }: AssembledModule): ProgramModule | undefined {
  const code = object && sourceMap && storedCode(sourceMap);
  if (!code) return undefined;
  const module: ProgramModule = { name: object.name, code, sources, object, sourceMap, sections: [] };
  for (const [index, { name, flags }] of object.psects.entries())
    module.sections.push(new Section(module, index, name, flags));
  return module;
}

/** A name that two modules define has no value: they may belong to different programs. */
function globalsOf(modules: readonly ProgramModule[]): Map<string, Constant | undefined> {
  const globals = new Map<string, Constant | undefined>();
  for (const { sourceMap, sections } of modules) {
    for (const { name, psect, value, isGlobal } of sourceMap.symbols) {
      if (!isGlobal) continue;
      const constant: Constant =
        psect === undefined ? number(value) : { kind: 'address', section: sections[psect], offset: value };
      globals.set(name, globals.has(name) ? undefined : constant);
    }
  }
  return globals;
}

function placeItems({ sourceMap: { statements, symbols }, sections }: ProgramModule): void {
  const labels = sections.map(() => new Map<number, MappedSymbol[]>());
  for (const symbol of symbols) {
    if (symbol.psect === undefined || !(symbol.isLabel || symbol.isGlobal)) continue;
    const here = labels[symbol.psect];
    const together = here.get(symbol.value) ?? [];
    together.push(symbol);
    here.set(symbol.value, together);
  }
  const items = sections.map((): Item[] => []);
  for (const [index, statement] of statements.entries()) {
    const { psect, offset, kind } = statement;
    const item = { section: sections[psect], statement, index, labels: labels[psect].get(offset) ?? [] };
    items[psect].push((kind === 'instruction' && decode(item)) || item);
  }
  for (const section of sections) section.items = items[section.index];
}
