import { ENTRY_MASK_BYTES } from '../../../architecture/call-frame';
import { PAGE_BYTES, PAGE_OFFSET_MASK } from '../../../memory/page';
import { RESULT_LISTS } from '../../contract/exchange';
import { CASE } from '../../contract/form';
import { UNKNOWN_MASK } from '../../contract/template';
import { orderOf } from '../base/order';
import type { Instruction } from '../decode/instruction';
import type { Plan } from '../plan/graph';

/** Writes the lists of the result. */
export function writeLists(cells: Int32Array, plan: Plan): void {
  let at: number = RESULT_LISTS + 1;
  const entrances = plan.entrances;
  const hub = plan.hub;
  for (let index = 0; index < entrances.length; index++) {
    const tree = entrances[index];
    const first = hub && !tree.isRouted ? hub : tree;
    cells[at++] = tree.address;
    cells[at++] = first.route;
    cells[at++] = first.reach;
  }
  cells[RESULT_LISTS] = at - RESULT_LISTS - 1;
  const source = new Source();
  cells[at++] = plan.steps.length;
  for (let index = 0; index < plan.steps.length; index++) {
    cells[at++] = plan.steps[index].instruction.address;
    source.addInstruction(plan.steps[index].instruction);
  }
  cells[at] = source.write(cells, at + 1) - at - 1;
}

/** The bytes on which a region depends, as ranges that each lie in one page. */
class Source {
  readonly #addresses: number[] = [];
  readonly #lengths: number[] = [];

  addInstruction(instruction: Instruction): void {
    const targets = instruction.targets;
    let from = instruction.address;
    for (let specifier = instruction.specifiers; specifier; specifier = specifier.next) {
      if (!specifier.isLive) continue;
      this.#add(from, (specifier.fieldAddress - from) | 0);
      from = (specifier.fieldAddress + specifier.fieldLength) | 0;
    }
    this.#add(from, (instruction.next - from) | 0);
    if (targets && instruction.form.transfer === CASE) this.#add(instruction.next, 2 * (targets.length - 1));
    if (instruction.entryMask !== UNKNOWN_MASK)
      this.#add((instruction.callee - ENTRY_MASK_BYTES) | 0, ENTRY_MASK_BYTES);
  }

  /** Writes the ranges in order, joining those that touch within a page. Returns the place after them. */
  write(cells: Int32Array, start: number): number {
    const order = orderOf(this.#addresses);
    let at = start;
    for (let index = 0; index < order.length; index++) {
      const address = this.#addresses[order[index]];
      const length = this.#lengths[order[index]];
      const distance = (address - cells[at - 2]) | 0;
      if (at > start && ((address ^ cells[at - 2]) & ~PAGE_OFFSET_MASK) === 0 && distance <= cells[at - 1])
        cells[at - 1] = Math.max(cells[at - 1], distance + length);
      else {
        cells[at++] = address;
        cells[at++] = length;
      }
    }
    return at;
  }

  #add(first: number, total: number): void {
    const addresses = this.#addresses;
    const lengths = this.#lengths;
    for (let done = 0; done < total;) {
      const address = (first + done) | 0;
      const length = Math.min(total - done, PAGE_BYTES - (address & PAGE_OFFSET_MASK));
      const last = addresses.length - 1;
      if (last >= 0 && (address & PAGE_OFFSET_MASK) !== 0 && addresses[last] + lengths[last] === address)
        lengths[last] += length;
      else {
        addresses.push(address);
        lengths.push(length);
      }
      done += length;
    }
  }
}
