import { ENTRY_MASK_BYTES, ENTRY_MASK_MUST_BE_ZERO } from '../../../architecture/call-frame';
import {
  FORM_LONGWORDS,
  FORMS,
  HAS_AWKWARD_INSTRUCTIONS,
  IS_MAPPED,
  HAS_BREAKPOINTS,
} from '../../contract/exchange';
import {
  CASE,
  FORM_SUMMARY,
  indexOfCode,
  NEVER_COMPILED,
  NO_TRANSFER,
  OPERAND_SIZE,
  PLAIN_JUMP,
  PROCEDURE_CALL,
  SUBROUTINE_CALL,
} from '../../contract/form';
import { MAX_CASE_ENTRIES } from '../../contract/limits';
import { AddressTable } from '../base/address-table';
import { FIRST_ESCAPE_BYTE } from '../base/architecture';
import type { Workspace } from '../base/workspace';
import { CodeReader } from './code-reader';
import { CONSTANT, Form, Instruction, type Specifier } from './instruction';
import { decodeSpecifier, topOfStack } from './specifiers';

export class Decoder {
  readonly reader: CodeReader;
  readonly #workspace: Workspace;
  readonly #forms: Form[] = [];
  /** By opcode: its place among the forms, from 1. */
  readonly #formNumbers: AddressTable = new AddressTable();

  constructor(workspace: Workspace) {
    this.reader = new CodeReader(workspace);
    this.#workspace = workspace;
  }

  /** Gives nothing where compiled code must end. */
  decode(address: number): Instruction | undefined {
    const reader = this.reader;
    const workspace = this.#workspace;
    const host = workspace.host;
    if (workspace.has(HAS_BREAKPOINTS) && host.hasBreakpoint(address)) return undefined;
    reader.begin(address);
    const first = reader.byte();
    // Only the first escape byte begins any opcode that is compiled.
    if (first > FIRST_ESCAPE_BYTE) return undefined;
    const second = first === FIRST_ESCAPE_BYTE ? reader.byte() : 0;
    const code = first | (second << 8);
    const form = this.#formOf(code);
    if (form.transfer === NEVER_COMPILED) return undefined;
    const instruction = new Instruction(address, code, form);
    let last: Specifier | undefined = undefined;
    for (let at = 0; at < form.operands.length; at++) {
      const operand = form.operands[at];
      const specifier =
        form.pushes && at === 1 ? topOfStack(operand) : decodeSpecifier(reader, host, operand, instruction);
      if (last) last.next = specifier;
      else instruction.specifiers = specifier;
      last = specifier;
    }
    // The fast interpreter is the best place for an instruction that the program keeps changing.
    if (reader.failed) return undefined;
    instruction.next = reader.address;
    instruction.awkward = workspace.has(HAS_AWKWARD_INSTRUCTIONS) && host.isAwkward(address) !== 0;
    // Under page tables most failures are misses, which the supervisor serves far sooner than the interpreter.
    instruction.retriesInPlace =
      instruction.awkward &&
      form.transfer === NO_TRANSFER &&
      (!workspace.has(IS_MAPPED) || host.isStubborn(address) !== 0);
    instruction.continues = form.transfer === NO_TRANSFER;
    if (last && form.transfer !== NO_TRANSFER && form.transfer <= PROCEDURE_CALL && !instruction.irregular)
      this.#followTransfer(instruction, last);
    return instruction;
  }

  #formOf(code: number): Form {
    const known = this.#formNumbers.get(code);
    if (known !== 0) return this.#forms[known - 1];
    const cells = this.#workspace.cells;
    const place = FORMS + indexOfCode(code) * FORM_LONGWORDS;
    const form = new Form(
      cells,
      cells[place + FORM_SUMMARY] === 0 ? this.#workspace.host.describeOpcode(code) : place,
    );
    this.#formNumbers.set(code, this.#forms.push(form));
    return form;
  }

  #followTransfer(instruction: Instruction, last: Specifier): void {
    const transfer = instruction.form.transfer;
    instruction.continues = transfer !== PLAIN_JUMP && transfer !== CASE;
    if (transfer === CASE) this.#readCases(instruction, last);
    else if (!last.isFixed) return;
    else if (transfer === PROCEDURE_CALL) this.#readEntryMask(instruction, last.value);
    else if (transfer === SUBROUTINE_CALL) {
      instruction.hasCallee = true;
      instruction.callee = last.value;
    } else {
      const targets: number[] = [];
      targets.push(last.value);
      instruction.targets = targets;
    }
  }

  #readEntryMask(call: Instruction, procedure: number): void {
    const reader = this.reader;
    reader.begin(procedure);
    const entryMask = reader.signed(ENTRY_MASK_BYTES) & 0xffff;
    if (reader.failed || (entryMask & ENTRY_MASK_MUST_BE_ZERO) !== 0) return;
    call.entryMask = entryMask;
    call.hasCallee = true;
    call.callee = reader.address;
  }

  #readCases(instruction: Instruction, limitOperand: Specifier): void {
    const reader = this.reader;
    const table = instruction.next;
    const size = limitOperand.operand & OPERAND_SIZE;
    const limit = size === 4 ? limitOperand.value : limitOperand.value & ((1 << (8 * size)) - 1);
    if (limitOperand.kind !== CONSTANT || limit < 0 || limit >= MAX_CASE_ENTRIES) return;
    const targets: number[] = [];
    reader.begin(table);
    for (let entry = 0; entry <= limit; entry++) targets.push((table + reader.signed(2)) | 0);
    targets.push(reader.address);
    if (!reader.failed) instruction.targets = targets;
  }
}
