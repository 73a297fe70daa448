import { NO_TRANSFER, PROCEDURE_RETURN } from '../../contract/form';
import {
  MAX_OVERRUN_INSTRUCTIONS,
  MAX_REGION_INSTRUCTIONS,
  MAX_SPECULATIVE_INSTRUCTIONS,
  SHORT_REGION_INSTRUCTIONS,
} from '../../contract/limits';
import { UNKNOWN_MASK } from '../../contract/template';
import type { Decoder } from '../decode/decoder';
import type { Instruction } from '../decode/instruction';
import type { Coverage } from './coverage';
import { Step, type Plan } from './graph';
import type { Profile } from './profile';

/** Chooses the instructions of one region: those of its routine that can be reached from a start. */
export class Discovery {
  readonly #plan: Plan;
  readonly #decoder: Decoder;
  readonly #profile: Profile;
  readonly #coverage: Coverage;
  /** Blocks that are known to run, and the others. */
  readonly #likely: number[] = [];
  readonly #speculative: number[] = [];
  #limit = 0;
  #jumpTargets: number[] | undefined = undefined;

  constructor(plan: Plan, decoder: Decoder, profile: Profile, coverage: Coverage) {
    this.#plan = plan;
    this.#decoder = decoder;
    this.#profile = profile;
    this.#coverage = coverage;
  }

  /** Guesses at blocks that have never run speed up a small program. In a large one they cost more than they gain. */
  run(start: number, isSmallProgram: boolean): void {
    const speculation = isSmallProgram ? MAX_SPECULATIVE_INSTRUCTIONS : 0;
    this.#limit = isSmallProgram ? MAX_REGION_INSTRUCTIONS : SHORT_REGION_INSTRUCTIONS;
    const plan = this.#plan;
    const coverage = this.#coverage;
    this.#addBlock(start);
    for (let at = 0; at < this.#likely.length; at++) {
      const address = this.#likely[at];
      if (coverage.stepAt(address) || (!this.#jumpTargets && coverage.isCovered(address, plan.enables)))
        continue;
      if (plan.steps.length < this.#limit) this.#addBlock(address);
      else coverage.overflows.push(address);
    }
    for (let at = 0; at < this.#speculative.length && plan.steps.length < speculation; at++)
      if (!coverage.isCovered(this.#speculative[at], plan.enables)) this.#addBlock(this.#speculative[at]);
    for (let at = 0; at < plan.steps.length; at++) this.#link(plan.steps[at]);
    this.#stepsAt(coverage.overflows, plan.entries);
    const jumpTargets = this.#jumpTargets;
    if (jumpTargets) plan.jumpTargets = this.#stepsAt(jumpTargets, []);
  }

  /** Adds instructions up to the first that may transfer control. */
  #addBlock(start: number): void {
    const plan = this.#plan;
    const coverage = this.#coverage;
    this.#profile.cool(start);
    for (let address = start; !coverage.stepAt(address);) {
      if (plan.steps.length >= this.#limit + MAX_OVERRUN_INSTRUCTIONS) {
        coverage.overflows.push(address);
        return;
      }
      const instruction = this.#decoder.decode(address);
      if (!instruction) return;
      const step = new Step(instruction);
      plan.steps.push(step);
      plan.weight++;
      coverage.addStep(step);
      if (instruction.form.transfer !== NO_TRANSFER) {
        if (instruction.form.transfer === PROCEDURE_RETURN && plan.frameMask === UNKNOWN_MASK)
          plan.frameMask = this.#profile.frameMaskAt(start);
        this.#noteLeads(instruction);
        return;
      }
      address = instruction.next;
    }
  }

  #noteLeads(instruction: Instruction): void {
    const targets = instruction.targets;
    // What follows a call that has never returned may well be data.
    if (instruction.continues) this.#noteLead(instruction.next, !instruction.isCall);
    if (targets) {
      for (let at = 0; at < targets.length; at++) this.#noteLead(targets[at], true);
      this.#plan.weight += targets.length >> 2;
    }
    if (this.#jumpTargets || !instruction.isComputedJump) return;
    const jumpTargets = this.#profile.jumpTargetsNear(instruction.address);
    for (let at = 0; at < jumpTargets.length; at++) this.#likely.push(jumpTargets[at]);
    this.#jumpTargets = jumpTargets;
  }

  #noteLead(address: number, mayBeGuessed: boolean): void {
    if (this.#profile.isLikely(address)) this.#likely.push(address);
    else if (mayBeGuessed) this.#speculative.push(address);
  }

  /** A way that needs a tree of its own at its end counts twice: one from a call or a retry, or backwards. */
  #link(step: Step): void {
    const instruction = step.instruction;
    const targets = instruction.targets;
    const following = instruction.continues ? this.#coverage.stepAt(instruction.next) : undefined;
    step.following = following;
    if (following) following.ways += instruction.isCall || instruction.retriesInPlace ? 2 : 1;
    if (!targets) return;
    const branches = new Array<Step | undefined>();
    for (let at = 0; at < targets.length; at++) {
      const branch = this.#coverage.stepAt(targets[at]);
      if (branch && targets.indexOf(targets[at]) === at)
        branch.ways += targets[at] <= instruction.address ? 2 : 1;
      branches.push(branch);
    }
    step.branches = branches;
  }

  /** Adds to a list the steps that the region has at some addresses. */
  #stepsAt(addresses: readonly number[], steps: Step[]): Step[] {
    for (let at = 0; at < addresses.length; at++) {
      const step = this.#coverage.stepAt(addresses[at]);
      if (step) steps.push(step);
    }
    return steps;
  }
}
