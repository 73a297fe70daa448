import { JUMPED_FROM_OFFSET } from '../../../state/layout';
import { BR, I32_CONST, I32_LT_S, I32_STORE, I32_SUB, IF, LOCAL_GET, LOCAL_SET } from '../../../wasm/opcodes';
import { firstChoice, SLOT_SERIAL } from '../../contract/entry-slot';
import { REQUEST_KIT, REQUEST_SERIAL, REQUEST_SPACE } from '../../contract/exchange';
import {
  ALL_CODES,
  FUEL,
  JUMP_TARGET,
  KIT_BAIL_OUT,
  KIT_CALL,
  KIT_CALL_DIRECTLY,
  KIT_IN_CELLS,
  KIT_INTERPRET,
  KIT_LEAVE,
  KIT_MISS_JUMP,
  KIT_PAUSE,
  ROUTE,
  UNKNOWN_MASK,
} from '../../contract/template';
import { enablesOf } from '../../contract/trap-enables';
import { PC } from '../base/architecture';
import type { Workspace } from '../base/workspace';
import type { Instruction } from '../decode/instruction';
import type { Coverage } from '../plan/coverage';
import type { Loop, Tree } from '../plan/graph';
import type { Output } from './output';
import { Path } from './path';
import { PendingCodes } from './pending-codes';

/** Writes the ways out of a tree: to another, through a call, or out of the region. */
export class ExitWriter {
  /** The trap enables of the region that is being written. */
  enables = 0;
  /** The registers that the tight loop that is being written keeps in locals. */
  carried = 0;

  readonly #workspace: Workspace;
  readonly #out: Output;
  readonly #coverage: Coverage;
  /** That of the function of the batch's first region. */
  readonly #firstIndex: number;
  readonly #inCells: PendingCodes;

  constructor(workspace: Workspace, out: Output, coverage: Coverage, firstIndex: number) {
    this.#workspace = workspace;
    this.#out = out;
    this.#coverage = coverage;
    this.#firstIndex = firstIndex;
    this.#inCells = new PendingCodes(workspace, workspace.child(workspace.cells[REQUEST_KIT], KIT_IN_CELLS));
  }

  /** A path on which nothing is known but that these registers are loaded. */
  freshPath(loaded: number): Path {
    return new Path(this.#out, this.#inCells, loaded);
  }

  /** Goes to the root of a tree. A loop can be entered only at its head, where a router passes control on. */
  edge(path: Path, target: Tree): void {
    const out = this.#out;
    const entered = outermostClosed(target.loop);
    path.codes.store(out, target.codes);
    this.#spend(path.executed);
    if (entered) {
      if (entered.head !== target) this.setRoute(target.route);
      out.branch(BR, entered.label);
      return;
    }
    const repeats = target.loop.head === target;
    if (repeats) this.#checkFuel(path, target);
    if (target.loop.tight) path.load(this.carried);
    out.branch(BR, repeats ? target.loop.repeatLabel : target.label);
  }

  setRoute(route: number): void {
    this.#out.op(I32_CONST, route);
    this.#out.op(LOCAL_SET, ROUTE);
  }

  /** Goes by way of the hub to the address that an input gives. */
  jump(path: Path, opcode: number, immediate: number, from: Instruction, hub: Tree): void {
    const out = this.#out;
    out.op(opcode, immediate);
    out.op(LOCAL_SET, JUMP_TARGET);
    out.op(I32_CONST, JUMPED_FROM_OFFSET);
    out.op(I32_CONST, from.address);
    out.access(I32_STORE, 0);
    this.edge(path, hub);
  }

  /** For a region that may be started at its hub, which must then lead to PC. */
  aimAtStart(): void {
    this.freshPath(0).get(PC, false);
    this.#out.op(LOCAL_SET, JUMP_TARGET);
  }

  /** Leaves the region for a computed jump's target. */
  missJump(): void {
    this.#out.expand(this.#fragment(KIT_MISS_JUMP), 0);
  }

  /** Leaves the region for the address that an input gives. */
  leave(path: Path, opcode: number, immediate: number, from: Instruction): void {
    const out = this.#out;
    const inputs = this.#beginExit(path.codes, opcode, immediate);
    out.addConstant(from.address);
    out.addConstant(path.executed);
    out.expandOnce(this.#fragment(KIT_LEAVE), inputs);
  }

  /** Leaves the region, for the reference interpreter to run an instruction. */
  bailOut(codes: PendingCodes, executed: number, instruction: Instruction): void {
    const inputs = this.#beginExit(codes, I32_CONST, instruction.address);
    this.#out.addConstant(executed - 1);
    this.#out.expandOnce(this.#fragment(KIT_BAIL_OUT), inputs);
  }

  /** Has the reference interpreter run an instruction. What follows runs only if that arrives at the next. */
  interpret(path: Path, instruction: Instruction): void {
    const out = this.#out;
    const inputs = this.#beginExit(path.codes, I32_CONST, instruction.address);
    out.addConstant(instruction.next);
    out.addConstant(path.executed);
    out.addConstant(instruction.code);
    out.expandOnce(this.#fragment(KIT_INTERPRET), inputs);
    path.forget();
    path.codes = this.#inCells;
    path.executed++;
  }

  /** Makes a call one of the host's, so that the host can predict its return. Within the batch it needs no dispatcher. */
  call(path: Path, opcode: number, immediate: number, call: Instruction, returnSite: Tree): void {
    const out = this.#out;
    const cells = this.#workspace.cells;
    const calleeEnables = call.entryMask === UNKNOWN_MASK ? this.enables : enablesOf(call.entryMask);
    const callee = call.hasCallee ? this.#coverage.entryAt(call.callee, calleeEnables) : undefined;
    this.#spend(path.executed);
    const inputs = this.#beginExit(path.codes, opcode, immediate);
    out.addConstant(call.address);
    out.addConstant(call.next);
    out.addConstant(cells[REQUEST_SPACE] | this.enables);
    out.addConstant(returnSite.reach);
    if (callee) {
      out.addConstant(this.enables);
      out.addConstant(this.#firstIndex + callee.ordinal);
      out.addConstant(callee.tree.route);
      out.addConstant(callee.tree.reach);
      out.addConstant(cells[REQUEST_SERIAL] + callee.ordinal);
      out.addConstant(firstChoice(call.callee) + SLOT_SERIAL);
    }
    out.expandOnce(this.#fragment(callee ? KIT_CALL_DIRECTLY : KIT_CALL), inputs);
    this.edge(this.freshPath(0), returnSite);
  }

  /** Stores the codes, and begins a list of inputs with an address. */
  #beginExit(codes: PendingCodes, opcode: number, immediate: number): number {
    codes.store(this.#out, ALL_CODES);
    const inputs = this.#out.beginInputs(0);
    this.#out.addInput(opcode, immediate);
    return inputs;
  }

  #spend(instructions: number): void {
    const out = this.#out;
    if (instructions === 0) return;
    out.op(LOCAL_GET, FUEL);
    out.op(I32_CONST, instructions);
    out.byte(I32_SUB);
    out.op(LOCAL_SET, FUEL);
  }

  #checkFuel(path: Path, head: Tree): void {
    const out = this.#out;
    out.op(LOCAL_GET, FUEL);
    out.op(I32_CONST, head.reach);
    out.byte(I32_LT_S);
    out.open(IF);
    path.codes.store(out, ALL_CODES & ~head.codes);
    if (head.isHub) out.expandWith(this.#fragment(KIT_PAUSE), LOCAL_GET, JUMP_TARGET);
    else out.expandWith(this.#fragment(KIT_PAUSE), I32_CONST, head.address);
    out.close();
  }

  #fragment(item: number): number {
    return this.#workspace.child(this.#workspace.cells[REQUEST_KIT], item);
  }
}

/** The outermost of a loop and those around it that control is not yet in. */
function outermostClosed(innermost: Loop): Loop | undefined {
  let closed: Loop | undefined = undefined;
  for (let loop: Loop | undefined = innermost; loop && loop.head && loop.repeatLabel === 0; loop = loop.outer)
    closed = loop;
  return closed;
}
