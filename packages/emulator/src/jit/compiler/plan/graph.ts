import { MAX_LEAF_INSTRUCTIONS } from '../../contract/limits';
import { UNKNOWN_MASK } from '../../contract/template';
import type { Instruction } from '../decode/instruction';

/** An instruction within a region. Control that goes where there is no step leaves the region. */
export class Step {
  /** The step at the next address, if the instruction continues. */
  following: Step | undefined = undefined;
  /** The steps at its targets, if it has any. */
  branches: Array<Step | undefined> | undefined = undefined;
  /** How many ways lead here. */
  ways = 0;
  /** Present if it is a root. */
  tree: Tree | undefined = undefined;
  /** The place of its template, or `NO_TEMPLATE`. */
  template = 0;
  /** The parts of the condition codes that may be looked at, from here on, before they are set. */
  codes = 0;
  /** The most instructions that can run from here before the fuel is next checked. */
  reach = 0;

  constructor(readonly instruction: Instruction) {}
}

/**
 * A step that can be reached in several ways, with all the steps that can be reached only through it. Within a tree the
 * condition codes stay symbolic and the instruction count is static. The hub, through which all of a region's computed
 * jumps pass, is a tree with no steps.
 */
export class Tree {
  /** The root comes first, and each step before those that it leads to. */
  readonly steps: Step[] = [];
  readonly successors: Tree[] = [];
  /** Its place in the region's function. Every edge leads to a later tree, or back to the head of a loop. */
  order = 0;
  /** The number by which routers lead to it. */
  route = 0;
  /** As those of its root. */
  codes = 0;
  reach = 0;
  /** For the search for loops. */
  mark = 0;
  /** While its region is written: the block whose end is its start. */
  label = 0;
  /** Whether its code may presume nothing of alignment, frames or neighbouring pages. */
  cautious = false;

  constructor(
    /** The innermost loop around it. */
    public loop: Loop,
  ) {}

  get isHub(): boolean {
    return this.steps.length === 0;
  }

  get isRouted(): boolean {
    return !this.loop.tight || this.loop.head === this;
  }

  /** Not for the hub. */
  get address(): number {
    return this.steps[0].instruction.address;
  }
}

/** A loop, or else the region as a whole, which has no head and nothing around it. */
export class Loop {
  /** Its own trees in order, from the head on. An inner loop stands among them as its head. */
  readonly items: Tree[] = [];
  /** The routes of all the trees within it are those from the first up to the end. */
  firstRoute = 0;
  endRoute = 0;
  /** While its region is written: the block whose end is its start, and its own label while it is open, or else 0. */
  label = 0;
  repeatLabel = 0;
  /**
   * A tight loop has no call, no inner loop and no way in but its head. It keeps registers in locals from one turn to
   * the next. In any other loop, and outside loops, every tree is an entry.
   */
  tight = false;

  constructor(
    readonly outer: Loop | undefined,
    readonly head: Tree | undefined,
  ) {}
}

/** A region, as planning finds out more about it. */
export class Plan {
  /** In the order in which they were found. */
  readonly steps: Step[] = [];
  /** Those at which the region must be able to start. */
  readonly entries: Step[] = [];
  /** Where computed jumps are expected to go. Absent if there are no such jumps. */
  jumpTargets: Step[] | undefined = undefined;
  /** The registers that RET expects to find in the frame. */
  frameMask: number = UNKNOWN_MASK;
  /** A measure of the memory that it takes to plan and to write. */
  weight = 0;

  readonly whole: Loop = new Loop(undefined, undefined);
  hub: Tree | undefined = undefined;
  /** In order, and by route. */
  readonly trees: Tree[] = [];
  readonly routed: Tree[] = [];

  constructor(
    /** The trap enables in the PSW while it runs. */
    readonly enables: number,
  ) {}

  /** The trees at which it can be started. One within a tight loop is reached by way of the hub, if that leads there. */
  get entrances(): Tree[] {
    const entrances: Tree[] = [];
    const hub = this.hub;
    for (let at = 0; at < this.routed.length; at++)
      if (!this.routed[at].isHub) entrances.push(this.routed[at]);
    if (!hub) return entrances;
    for (let at = 0; at < hub.successors.length; at++)
      if (!hub.successors[at].isRouted) entrances.push(hub.successors[at]);
    return entrances;
  }

  /** Whether it has a few instructions that only lead forwards, to a return. */
  get isShortLeaf(): boolean {
    if (this.steps.length > MAX_LEAF_INSTRUCTIONS || this.hub) return false;
    for (let at = 0; at < this.steps.length; at++) {
      const instruction = this.steps[at].instruction;
      const targets = instruction.targets;
      if (instruction.isCall || (targets && (targets.length > 1 || targets[0] <= instruction.address)))
        return false;
    }
    return true;
  }
}
