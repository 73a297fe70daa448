import { FIRST_ESCAPE_BYTE, PC } from '@vaxkit/isa';
import type { Processor } from '../processor/processor';
import { unlessRefused } from '../wasm';
import { Backend } from './backend';
import { CodeCache } from './cache/code-cache';
import type { Region } from './cache/region';
import { MISSED_JUMP_OFFSET, suitsCompiledCode } from './contract/cells';
import { contextOf, type Context } from './contract/context';
import { Ending, Terms } from './contract/dispatch';
import {
  BATCH_INTERVAL,
  FIRST_BATCH_INSTRUCTIONS,
  FLAT_PROFILE_SITES,
  REFERENCE_COST,
} from './contract/limits';
import { createCore } from './core';
import { Profile } from './profile';
import { Runner } from './runner';
import { SiteTable } from './site-table';
import type { Counters } from './statistics';

const INITIAL_FUNCTIONS = 64;
const JMP = 0x17;

/** This many slow paths cost about as much as compiling their region again. */
const PATIENCE = 1000;
const EAGER_PATIENCE = 8;
/** Likewise for all regions: so many, and one for each instruction. */
const FIRST_FAILURES = 100;

/** When a site has been tried in vain this often, patched instructions get another chance to be compiled. */
const FORGIVING_RELUCTANCE = 6;

/** A site that is hot too soon is asked about again after this share of the instructions that are still to wait. */
const RETRY_SHARE = 1 / 16;
/** The entries of a region that is to be compiled again wait this many runs, for the others to show that they are in use. */
const REVISION_RUNS = 32;

/** The clock of the profile ticks once in so many instructions. */
const TICK_INSTRUCTIONS = 1 << 16;
/** A warm site is compiled if it has run within this last share of the program's time. */
const RECENT_SHARE = 1 / 4;

/** The profile is not flat once compiled code has run this many times as much as the interpreters have. */
const FLAT_COMPILED_RATIO = 3;

/** Shares a program among compiled regions, the fast interpreter and the reference interpreter. */
export class Tiers {
  readonly #cpu: Processor;
  readonly #counters: Counters;
  readonly #eager: boolean;
  readonly #cache: CodeCache;
  readonly #sites: SiteTable;
  readonly #profile: Profile;
  readonly #runner: Runner;
  readonly #imports: WebAssembly.ModuleImports;
  #backend: Backend | undefined;
  /** Where control last stopped in the middle of a block. */
  #midBlock = 0;
  /** The slow paths that were for no miss. */
  #failures = 0;
  /** What the reference interpreter has done, as so many instructions of the fast one. */
  #slowWork = 0;
  /** How much must have been interpreted, in all, before the next batch. */
  #nextBatch = FIRST_BATCH_INSTRUCTIONS;

  constructor(cpu: Processor, memory: WebAssembly.Memory, counters: Counters, eager: boolean) {
    const functions = new WebAssembly.Table({ element: 'anyfunc', initial: INITIAL_FUNCTIONS });
    const core = createCore(cpu, memory, functions);
    this.#cpu = cpu;
    this.#counters = counters;
    this.#eager = eager;
    this.#cache = new CodeCache(cpu.memory, functions, counters);
    this.#cache.onRewrite = (region, changed) => this.#noteRewrite(region, changed);
    this.#sites = new SiteTable(cpu.state, core);
    this.#profile = new Profile(this.#sites, eager ? EAGER_PATIENCE : PATIENCE);
    this.#runner = new Runner(cpu, core, this.#cache, counters);
    this.#imports = { ...core, memory, interpret: this.#runner.interpret.bind(this.#runner) };
  }

  /** Runs until the budget is spent. */
  run(): void {
    const cpu = this.#cpu;
    const terms = this.#regionsOnly ? Terms.regionsOnly : 0;
    while (cpu.budget > 0) {
      if (!suitsCompiledCode(cpu.psl)) {
        cpu.runBlock();
        continue;
      }
      const { budget } = cpu;
      const midBlock = this.#midBlock;
      this.#midBlock = 0;
      this.#tick();
      switch (this.#runner.run(terms, midBlock)) {
        case Ending.site:
          if (cpu.budget > 0) this.#visitSite();
          break;
        case Ending.instruction:
          this.#step();
          break;
        case Ending.slowPath:
          this.#takeSlowPath();
          break;
        case Ending.fuel:
          this.#midBlock = cpu.registers[PC];
          break;
        case Ending.region:
          if (cpu.budget === budget) cpu.runBlock();
      }
    }
  }

  discardAt(address: number): void {
    this.#cache.discardAt(address);
  }

  /** The fast interpreter does not look for breakpoints. */
  get #regionsOnly(): boolean {
    return this.#eager || this.#cpu.breakpoints.size > 0;
  }

  get #interpretedWork(): number {
    return this.#counters.interpretedInstructions + this.#slowWork;
  }

  /** Advances the profile's clock, and looks out for a flat profile. */
  #tick(): void {
    const { executedInstructions } = this.#counters;
    const interpreted = this.#interpretedWork;
    const busySites = this.#sites.tick(1 + (executedInstructions + interpreted) / TICK_INSTRUCTIONS);
    if (busySites >= FLAT_PROFILE_SITES && executedInstructions < interpreted * FLAT_COMPILED_RATIO)
      this.#sites.beginDecoding();
  }

  /** Finds or makes a region for PC, or else lets it be interpreted for a while. */
  #visitSite(): void {
    const cpu = this.#cpu;
    const sites = this.#sites;
    const address = cpu.registers[PC];
    const context = contextOf(cpu.memory.context, cpu.psl);
    if (this.#enter(address, context)) return;
    if (cpu.state.cells[MISSED_JUMP_OFFSET >> 2] === address) sites.noteJumpTo(address);
    if (this.#eager) {
      this.#compile(address, context, 0);
      if (this.#enter(address, context)) return;
    } else if (!this.#regionsOnly || !sites.spendCredit(address, context, REFERENCE_COST)) {
      this.#review(address, context);
      return;
    }
    const before = cpu.instructionCount;
    cpu.runBlock();
    this.#slowWork += REFERENCE_COST * (cpu.instructionCount - before);
    this.#noteTransfer();
  }

  /** Gives more credit to a site that has none, or else compiles it with the warm ones. */
  #review(address: number, context: Context): void {
    const sites = this.#sites;
    const wait = Math.max(
      sites.runsUntilHot(address),
      Math.ceil((this.#nextBatch - this.#interpretedWork) * RETRY_SHARE),
    );
    if (wait > 0) return sites.setCredit(address, wait);
    sites.stamp(address, context);
    this.#compile(address, context, Math.max(1, Math.floor(sites.clock * (1 - RECENT_SHARE))));
    this.#nextBatch = this.#interpretedWork + BATCH_INTERVAL;
    if (this.#cache.find(address, context)) return;
    if (sites.discourage(address) >= FORGIVING_RELUCTANCE) this.#profile.forgetPatches();
    sites.setCredit(address, Math.max(1, sites.runsUntilHot(address)));
  }

  /** Lets the dispatcher find the region for an address, if there is one. */
  #enter(address: number, context: Context): boolean {
    const entry = this.#cache.find(address, context);
    if (entry) this.#cache.publish(entry);
    return entry !== undefined;
  }

  /** Has the reference interpreter run one instruction. */
  #step(): void {
    const cpu = this.#cpu;
    // Compiling may not make this instruction any faster, so it earns no more than another.
    this.#slowWork++;
    if (!cpu.step()) return;
    if (cpu.transferred) this.#noteTransfer();
    else this.#midBlock = cpu.registers[PC];
  }

  /** Runs an instruction that compiled code gave up. If that happens often, its region is compiled again. */
  #takeSlowPath(): void {
    const cpu = this.#cpu;
    const address = cpu.registers[PC];
    const { misses } = cpu.memory;
    this.#counters.slowPaths.add(this.#opcodeAt(address));
    this.#step();
    // A page's first use or a fault says nothing against the code.
    if (cpu.memory.misses !== misses) return;
    if (this.#suspectsDataBesideCode()) return this.#admitDataBesideCode();
    if (!this.#profile.noteSlowPath(address)) return;
    const failing = [address, ...this.#profile.takeAwkward()];
    this.#revise(({ addresses }) => failing.some((at) => addresses.includes(at)));
  }

  /** The usual reason for many slow paths is data in the pages of code, which compiled code at first presumes there is not. */
  #suspectsDataBesideCode(): boolean {
    const { memory } = this.#cpu;
    if (memory.directTableAdmitsMarks || memory.scatterMask !== 0) return false;
    return ++this.#failures > (this.#eager ? EAGER_PATIENCE : FIRST_FAILURES + this.#cache.instructionCount);
  }

  /** On a bare machine all memory can be written, and that tells nothing. */
  #hasRunWritableCode(): boolean {
    const { hostedSpace, memory } = this.#cpu;
    return hostedSpace !== undefined && this.#sites.some((address) => memory.admits(address, true, 0));
  }

  #admitDataBesideCode(): void {
    this.#revise(() => true);
    this.#cpu.memory.admitMarksToDirectTable();
    this.#backend?.forgetTemplates();
    this.#profile.forgetSlowPaths();
  }

  /** Discards regions, which are soon compiled again. */
  #revise(isUnwanted: (region: Region) => boolean): void {
    this.#nextBatch = 0;
    for (const { entries } of this.#cache.discardIf(isUnwanted)) {
      for (const entry of entries) this.#sites.preheat(entry.address, REVISION_RUNS);
      this.#counters.revisedRegions++;
    }
  }

  /** Learns from an instruction that the reference interpreter ran, as the fast one would. */
  #noteTransfer(): void {
    const { instructionStart, memory, registers } = this.#cpu;
    if (memory.peekByte(instructionStart) === JMP) this.#sites.noteJumpTo(registers[PC]);
  }

  #opcodeAt(address: number): number {
    const { memory } = this.#cpu;
    const first = memory.peekByte(address);
    return first < FIRST_ESCAPE_BYTE ? first : first | (memory.peekByte((address + 1) | 0) << 8);
  }

  #compile(address: number, context: Context, since: number): void {
    const counters = this.#counters;
    const started = performance.now();
    if (counters.refused) return;
    if (!this.#backend && this.#hasRunWritableCode()) this.#admitDataBesideCode();
    this.#backend ??= unlessRefused(
      () => new Backend(this.#cpu, this.#imports, this.#cache, this.#profile, counters),
    );
    counters.refused = !this.#backend;
    this.#backend?.compile({ address, context, since, lacksProfile: this.#regionsOnly });
    counters.compileMilliseconds += performance.now() - started;
  }

  #noteRewrite(region: Region, changed: readonly number[]): void {
    for (const { address } of region.entries) this.#sites.discourage(address);
    this.#profile.noteRewrite(region, changed);
  }
}
