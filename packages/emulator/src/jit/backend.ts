import { FP } from '@vaxkit/isa';
import { ENTRY_MASK_REGISTERS, FRAME_STATUS, STATUS_MASK_SHIFT } from '../architecture/call-frame';
import { expandLiteral, shapeOf } from '../processor/operand-shape';
import type { Processor } from '../processor/processor';
import { instantiate, unlessRefused } from '../wasm';
import { BatchModule } from './batch-module';
import type { StartedCompiler } from './built-compiler';
import type { CodeCache } from './cache/code-cache';
import { addressSpaceOf, spaceOf, type Context } from './contract/context';
import {
  HAS_AWKWARD_INSTRUCTIONS,
  HAS_BREAKPOINTS,
  HAS_VOLATILE_BYTES,
  IS_MAPPED,
  LACKS_PROFILE,
  REQUEST_ADDRESS,
  REQUEST_COMPILED,
  REQUEST_ENABLES,
  REQUEST_FLAGS,
  REQUEST_FRAME_MASK,
  REQUEST_KIT,
  REQUEST_SERIAL,
  REQUEST_SINCE,
  REQUEST_SPACE,
  type Host,
} from './contract/exchange';
import { FLOATING_SHIFT } from './contract/form';
import { TRAP_ENABLES } from './contract/trap-enables';
import type { Profile } from './profile';
import { startCompiler } from './start-compiler';
import type { Counters } from './statistics';
import { TemplateStore } from './template-store';
import { FLOATING_TYPES } from './templates/forms';

export interface Request {
  /** Where control is. */
  readonly address: number;
  readonly context: Context;
  /** The warm sites that have run since this reading of the clock are compiled. With 0, only the address is. */
  readonly since: number;
  /** Whether the fast interpreter is out of use, so that the profile lacks most of the blocks that have run. */
  readonly lacksProfile: boolean;
}

/** Has the compiler write batches of regions, and puts them in the cache. */
export class Backend {
  readonly #cpu: Processor;
  readonly #imports: WebAssembly.ModuleImports;
  readonly #cache: CodeCache;
  readonly #profile: Profile;
  readonly #counters: Counters;
  readonly #templates: TemplateStore;
  readonly #compiler: StartedCompiler;
  #module: BatchModule | undefined;

  /** `imports` has the memory, the interpreter and all that the core exports. */
  constructor(
    cpu: Processor,
    imports: WebAssembly.ModuleImports,
    cache: CodeCache,
    profile: Profile,
    counters: Counters,
  ) {
    this.#cpu = cpu;
    this.#imports = imports;
    this.#cache = cache;
    this.#profile = profile;
    this.#counters = counters;
    this.#compiler = startCompiler(cpu.state, this.#createHost());
    this.#templates = new TemplateStore(cpu, this.#compiler.stock);
  }

  compile(request: Request): void {
    for (let isUnfinished = true; isUnfinished && !this.#counters.refused;) {
      this.#templates.makeRoom();
      this.#writeRequest(request);
      isUnfinished = this.#compiler.compileBatch();
      if (this.#module) this.#install(this.#module, spaceOf(request.context));
      this.#module = undefined;
    }
  }

  /** To be called when the tables of translations have changed their rules. */
  forgetTemplates(): void {
    this.#templates.forget();
  }

  #writeRequest({ address, context, since, lacksProfile }: Request): void {
    const {
      breakpoints,
      memory,
      registers,
      state: { cells },
    } = this.#cpu;
    const { awkward, volatileBytes } = this.#profile;
    const frameMask = (registers[FP] + FRAME_STATUS + STATUS_MASK_SHIFT / 8) | 0;
    cells[REQUEST_SPACE] = spaceOf(context);
    cells[REQUEST_KIT] = this.#templates.kitFor(spaceOf(context));
    cells[REQUEST_ADDRESS] = address;
    cells[REQUEST_ENABLES] = context & TRAP_ENABLES;
    // Where there is no frame, any mask will do.
    cells[REQUEST_FRAME_MASK] =
      (memory.peekByte(frameMask) | (memory.peekByte((frameMask + 1) | 0) << 8)) & ENTRY_MASK_REGISTERS;
    cells[REQUEST_SINCE] = since;
    cells[REQUEST_COMPILED] = this.#cache.instructionCount;
    cells[REQUEST_SERIAL] = this.#counters.compiledRegions + 1;
    cells[REQUEST_FLAGS] =
      (volatileBytes.size > 0 ? HAS_VOLATILE_BYTES : 0) |
      (awkward.size > 0 ? HAS_AWKWARD_INSTRUCTIONS : 0) |
      (breakpoints.size > 0 ? HAS_BREAKPOINTS : 0) |
      (lacksProfile ? LACKS_PROFILE : 0) |
      (memory.scatterMask === 0 ? 0 : IS_MAPPED);
  }

  #createHost(): Host {
    const { breakpoints, memory, state } = this.#cpu;
    const { awkward, sites, stubborn, volatileBytes } = this.#profile;
    const space = (): Context => state.cells[REQUEST_SPACE];
    return {
      peek: (address) => memory.peek(address),
      isVolatile: (address) => Number(volatileBytes.has(address)),
      isAwkward: (address) => Number(awkward.has(address)),
      isStubborn: (address) => Number(stubborn.has(address)),
      hasBreakpoint: (address) => Number(breakpoints.has(address >>> 0)),
      regionSizeAt: (address, enables) =>
        this.#cache.find(address, space() | enables)?.region.addresses.length ?? 0,
      addSite: (address) => sites.siteAt(address),
      describeOpcode: (code) => this.#templates.addForm(code),
      expandLiteral: (literal, operand) =>
        expandLiteral(
          literal,
          shapeOf({ access: 'read', size: 4, type: FLOATING_TYPES[(operand >> FLOATING_SHIFT) - 1] }),
        ),
      addTemplate: (key) => this.#templates.addTemplate(key),
      beginModule: (regions, needs) => {
        this.#module = new BatchModule(
          state,
          addressSpaceOf(space(), state),
          Object.keys(this.#imports),
          regions,
          needs,
        );
        return this.#module.firstIndex;
      },
      kernelIndex: (kernel) => this.#module?.kernelIndex(kernel) ?? 0,
      takeRegion: (serial) => {
        this.#module?.takeRegion(serial);
        return 0;
      },
    };
  }

  #install(module: BatchModule, space: Context): void {
    const counters = this.#counters;
    const { compilations } = module;
    const bytes = module.encode();
    const functions = unlessRefused(() => instantiate(bytes, this.#imports));
    counters.refused = !functions;
    if (!functions) return;
    this.#cache.add(compilations, space, functions, bytes.length);
    counters.compiledRegions += compilations.length;
    for (const { addresses } of compilations) counters.compiledInstructions += addresses.length;
    counters.compiledBytes += bytes.length;
  }
}
