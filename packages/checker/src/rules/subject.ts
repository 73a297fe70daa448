import { Flow } from '../flow/flow';
import type { Routine, Visit } from '../flow/routine';
import { type Entries, findEntries } from '../program/entries';
import { isScalar, storesIn } from '../program/instruction-facts';
import { type Instruction, isInstruction, type Item, itemAt } from '../program/model';
import type { Program } from '../program/program';

const PRIVILEGED = new Set(['HALT', 'MTPR', 'MFPR', 'LDPCTX', 'SVPCTX']);
/** A pointer to data is taken to reach over a descriptor or a status block, whatever labels lie inside. */
const POINTER_REACH = 8;

/** A program, and all that the rules share about it. */
export class Subject {
  readonly entries: Entries;
  readonly flow: Flow;
  readonly routines: readonly Routine[];
  /** It is written for a machine with no VMS, where any address and any instruction may be right. */
  readonly isBare: boolean;
  readonly #visits = new Map<Instruction, Visit[]>();
  readonly #uses: ReturnType<typeof usesOfData>;

  constructor(readonly program: Program) {
    this.entries = findEntries(program);
    this.flow = new Flow(program, this.entries);
    this.routines = this.flow.routines;
    for (const { visits } of this.routines) {
      for (const [instruction, some] of visits) {
        const all = this.#visits.get(instruction) ?? [];
        all.push(...some);
        this.#visits.set(instruction, all);
      }
    }
    this.isBare =
      program.instructions.some(isPrivileged) &&
      ![...program.externals].some((name) => name.includes('$')) &&
      program.transfers.map(itemAt).every((start) => !start || isInstruction(start));
    this.#uses = usesOfData(program);
  }

  /** In every routine that reaches it. */
  visitsTo(instruction: Instruction): readonly Visit[] {
    return this.#visits.get(instruction) ?? [];
  }

  /** Whether anything could store in a statement's bytes while the program runs. */
  mayChange(item: Item): boolean {
    return this.isStoredIn(item) || this.#uses.addressed.has(item) || this.program.pointedAt.has(item);
  }

  /** Whether an instruction stores in it by name, as one in another module may if it is global. */
  isStoredIn(item: Item): boolean {
    return this.#uses.stored.has(item) || item.labels.some(({ isGlobal }) => isGlobal);
  }
}

export function isPrivileged({ opcode }: Instruction): boolean {
  return PRIVILEGED.has(opcode.name);
}

/** The statements that instructions store in by name, and those whose address they take. */
function usesOfData({ instructions }: Program): { stored: Set<Item>; addressed: Set<Item> } {
  const uses = { stored: new Set<Item>(), addressed: new Set<Item>() };
  for (const instruction of instructions) {
    for (const operand of instruction.operands) {
      const { constant, mode, size } = operand;
      if (constant?.kind !== 'address' || instruction.opcode.name === 'CALLG') continue;
      const isValue = isScalar(operand) && mode !== 'immediate';
      if (isValue && !storesIn(instruction, operand)) continue;
      for (let byte = 0; byte < (isValue ? size : POINTER_REACH); byte++) {
        const item = constant.section.itemAround(constant.offset + byte);
        if (item) (isValue ? uses.stored : uses.addressed).add(item);
      }
    }
  }
  return uses;
}
