import { OUTPUT_OFFSET } from '../../../state/layout';
import {
  BLOCK,
  BR_IF,
  END,
  I32_CONST,
  I32_EQZ,
  I32_SUB,
  LOCAL_GET,
  LOOP,
  UNREACHABLE,
} from '../../../wasm/opcodes';
import { ROUTE } from '../../contract/template';
import type { Loop, Plan, Tree } from '../plan/graph';
import type { AccessWriter } from './accesses';
import { carriedRegisters } from './demands';
import type { ExitWriter } from './exits';
import { writeHub } from './hub';
import type { Output } from './output';
import type { TreeWriter } from './tree-writer';

/**
 * Joins the trees of a region with WebAssembly's structured control flow. Control that wants a tree within a loop sets
 * the route, and a router at each head passes it on. The route is 0 again once it has arrived.
 */
export class RegionWriter {
  readonly #out: Output;
  readonly #accesses: AccessWriter;
  readonly #exits: ExitWriter;
  readonly #trees: TreeWriter;

  constructor(out: Output, accesses: AccessWriter, exits: ExitWriter, trees: TreeWriter) {
    this.#out = out;
    this.#accesses = accesses;
    this.#exits = exits;
    this.#trees = trees;
  }

  /** Returns where the body of the region's function starts. It ends where the output now is. */
  write(plan: Plan): number {
    const out = this.#out;
    out.beginFunction();
    this.#accesses.windows.length = 0;
    this.#exits.enables = plan.enables;
    if (plan.hub) this.#exits.aimAtStart();
    this.#items(plan.whole);
    out.byte(UNREACHABLE);
    out.byte(END);
    return this.#finish();
  }

  #items(loop: Loop): void {
    const out = this.#out;
    const items = loop.items;
    for (let at = items.length - 1; at >= 0; at--) {
      if (items[at].loop === loop) items[at].label = out.open(BLOCK);
      else items[at].loop.label = out.open(BLOCK);
    }
    if (!loop.tight && items.length > 1) this.#router(loop);
    for (let at = 0; at < items.length; at++) {
      out.close();
      if (items[at].loop === loop) this.#tree(items[at]);
      else this.#loop(items[at].loop);
    }
  }

  #loop(loop: Loop): void {
    const exits = this.#exits;
    if (loop.tight) {
      exits.setRoute(0);
      exits.carried = carriedRegisters(loop);
      exits.freshPath(0).load(exits.carried);
    }
    loop.repeatLabel = this.#out.open(LOOP);
    this.#items(loop);
    this.#out.close();
    loop.repeatLabel = 0;
  }

  #tree(tree: Tree): void {
    const exits = this.#exits;
    const path = exits.freshPath(tree.loop.tight ? exits.carried : 0);
    if (!tree.loop.tight) exits.setRoute(0);
    this.#out.dropInputs();
    this.#trees.cautious = tree.cautious;
    if (tree.isHub) writeHub(this.#out, exits, tree, path);
    else this.#trees.write(tree.steps[0], path);
  }

  #router(loop: Loop): void {
    const out = this.#out;
    const labels: number[] = [];
    for (let at = 0; at < loop.items.length; at++) {
      const inner = loop.items[at].loop;
      if (inner === loop) labels.push(loop.items[at].label);
      else for (let route = inner.firstRoute; route < inner.endRoute; route++) labels.push(inner.label);
    }
    out.op(LOCAL_GET, ROUTE);
    out.byte(I32_EQZ);
    out.branch(BR_IF, labels[0]);
    out.op(LOCAL_GET, ROUTE);
    out.op(I32_CONST, loop.firstRoute);
    out.byte(I32_SUB);
    out.branchTable(labels);
  }

  /** Writes the function again, after its locals and with the checks of its windows in place. */
  #finish(): number {
    const out = this.#out;
    const windows = this.#accesses.windows;
    const end = out.at;
    let done: number = OUTPUT_OFFSET;
    out.declareLocals();
    for (let at = 0; at < windows.length; at++) {
      out.repeat(done, windows[at].at);
      this.#accesses.check(windows[at]);
      done = windows[at].at;
    }
    out.repeat(done, end);
    return end;
  }
}
