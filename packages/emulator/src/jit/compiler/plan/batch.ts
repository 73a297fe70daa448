import { SITES_OFFSET } from '../../../state/layout';
import {
  IS_MAPPED,
  REQUEST_ADDRESS,
  REQUEST_COMPILED,
  REQUEST_ENABLES,
  REQUEST_FRAME_MASK,
  REQUEST_SINCE,
  REQUEST_SPACE,
} from '../../contract/exchange';
import { MAX_BATCH_WEIGHT, SMALL_PROGRAM_INSTRUCTIONS } from '../../contract/limits';
import { SITE_BYTES } from '../../contract/site';
import { UNKNOWN_MASK } from '../../contract/template';
import { TRAP_ENABLES } from '../../contract/trap-enables';
import type { Workspace } from '../base/workspace';
import type { Decoder } from '../decode/decoder';
import { Coverage } from './coverage';
import { Discovery } from './discovery';
import { Plan } from './graph';
import { layOut } from './loops';
import type { Profile } from './profile';
import { growTrees } from './trees';

/** Plans the regions that a request asks for. */
export class Batch {
  readonly coverage: Coverage;
  readonly #workspace: Workspace;
  readonly #decoder: Decoder;
  readonly #profile: Profile;
  #weight = 0;

  constructor(workspace: Workspace, decoder: Decoder, profile: Profile) {
    this.coverage = new Coverage(profile);
    this.#workspace = workspace;
    this.#decoder = decoder;
    this.#profile = profile;
  }

  /** Returns whether warm sites are left, for which there was no room. */
  plan(): boolean {
    const cells = this.#workspace.cells;
    const profile = this.#profile;
    const since = cells[REQUEST_SINCE];
    if (since === 0) {
      this.#planRegion(cells[REQUEST_ADDRESS], cells[REQUEST_ENABLES], true);
      return false;
    }
    for (let site: number = SITES_OFFSET; site < profile.end; site += SITE_BYTES) {
      const context = profile.contextOf(site);
      if (!profile.isWarm(site, since) || (context & ~TRAP_ENABLES) !== cells[REQUEST_SPACE]) continue;
      if (this.#weight >= MAX_BATCH_WEIGHT) return true;
      this.#planFrom(profile.addressOf(site), context & TRAP_ENABLES, profile.isReluctant(site));
    }
    return false;
  }

  /** `isExact` demands an entry just there, for a site that has become warm again. Otherwise a loop around it will do. */
  #planFrom(address: number, enables: number, isExact: boolean): void {
    const coverage = this.coverage;
    const overflows = coverage.overflows;
    let sequel = overflows.length;
    this.#profile.cool(address);
    if (coverage.includes(address)) return;
    this.#planRegion(address, enables, isExact || overflows.includes(address));
    // A block that was cut in two has no site at the cut, and one that is warm is best taken from where a region ended.
    for (; sequel < overflows.length && this.#weight < MAX_BATCH_WEIGHT; sequel++) {
      const site = this.#profile.find(overflows[sequel]);
      if (site === 0 || this.#profile.isWarm(site, 0)) this.#planRegion(overflows[sequel], enables, true);
    }
  }

  #planRegion(address: number, enables: number, isExact: boolean): void {
    const workspace = this.#workspace;
    const cells = workspace.cells;
    const coverage = this.coverage;
    if (coverage.regionSizeAt(address, enables) > 0) return;
    const plan = new Plan(enables);
    const isSmall = cells[REQUEST_COMPILED] + coverage.instructionCount < SMALL_PROGRAM_INSTRUCTIONS;
    new Discovery(plan, this.#decoder, this.#profile, coverage).run(address, isSmall);
    if (plan.steps.length === 0) return;
    if (isExact) plan.entries.push(plan.steps[0]);
    if (plan.frameMask === UNKNOWN_MASK && address === cells[REQUEST_ADDRESS])
      plan.frameMask = cells[REQUEST_FRAME_MASK];
    layOut(plan, growTrees(plan, workspace.has(IS_MAPPED)));
    coverage.addPlan(plan);
    this.#weight += plan.weight;
  }
}
