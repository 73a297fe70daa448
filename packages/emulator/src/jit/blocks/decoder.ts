import { NO_JUMP } from '../../state/layout';
import {
  block,
  br,
  brIf,
  displace,
  i32,
  i64,
  Label,
  loop,
  minUnsigned,
  repeatWhile,
  set,
  v128,
  VECTOR_BYTES,
  when,
  type Code,
  type Local,
} from '../../wasm';
import { LIMIT_OFFSET } from '../contract/core-cells';
import type { ModuleWriter } from '../module/module-writer';
import { Draft, IN_SLOT, PENDING_STEPS } from './draft';
import {
  BLOCK_ADDRESS,
  BLOCK_CODE,
  BLOCK_CODE_BYTES,
  BLOCK_CREDIT,
  BLOCK_EPOCH,
  BLOCK_HEADER_BYTES,
  BLOCK_INSTRUCTIONS,
  BLOCK_IS_WHOLE,
  BLOCK_LENGTH,
  BLOCK_MASK,
  BLOCK_SHIFT,
  Kind,
  LINKS_BYTES,
  MICRO_ADDRESS,
  MICRO_LENGTH,
  MICRO_SLOTS,
  microBytes,
  placeOf,
  SLOT_BYTES,
} from './layout';
import { cellOf, OperandDecoder } from './operand-decoder';
import {
  FORM_BYTES,
  FORM_IMPLIED,
  FORM_KINDS,
  FORM_TRANSFERS,
  OPERAND_SIZE,
  OPERAND_USE,
  Use,
  type Repertoire,
} from './repertoire';

/**
 * Writes the function that decodes a block, and returns its index. That takes the place in the buffer of the first
 * instruction, what makes a virtual address of it, and where the block is to go. It returns where the next may go.
 */
export function writeDecoder(module: ModuleWriter, repertoire: Repertoire): number {
  const draft = new Draft();
  const { locals, ordinal, out, refused, start, stream, toAddress } = draft;
  const current = locals.parameters[2];
  const [first, limit, kept] = Array.from({ length: 3 }, () => locals.add());
  const [again, full, finished] = [new Label(), new Label(), new Label()];
  const header = placeOf(current);
  const length = i32.sub(start, first);

  const instructions = loop(again, [
    set(kept, out),
    decodeOperands(draft, repertoire),
    when(i32.gtU(stream, limit), [brIf(full, ordinal), br(refused)]),
    addInstruction(draft, repertoire),
    set(ordinal, i32.add(ordinal, 1)),
    set(start, stream),
    brIf(finished, i32.load8U(draft.form, FORM_TRANSFERS)),
    br(again),
  ]);
  const goOnwards = [
    set(out, kept),
    draft.add(Kind.onwards, i32.add(start, toAddress), 0),
    i32.store(placeOf(kept), NO_JUMP, MICRO_ADDRESS),
  ];
  const giveUp = [set(out, kept), draft.add(Kind.giveUp), i32.store8(header, 0, BLOCK_IS_WHOLE)];
  return module.addFunction(locals, [
    set(first, stream),
    set(start, stream),
    set(limit, minUnsigned(i32.load(LIMIT_OFFSET), i32.add(stream, BLOCK_CODE_BYTES))),
    set(out, i32.add(current, BLOCK_HEADER_BYTES)),
    i32.store8(header, 1, BLOCK_IS_WHOLE),
    block(finished, [block(refused, [block(full, instructions), goOnwards, br(finished)]), giveUp]),
    i32.store(header, i32.add(first, toAddress), BLOCK_ADDRESS),
    i32.store(header, 0, BLOCK_CREDIT),
    i64.store(header, 0n, BLOCK_EPOCH),
    i32.store(header, i32.shrU(-1, i32.sub(BLOCK_CODE_BYTES, length)), BLOCK_MASK),
    i32.store8(header, length, BLOCK_LENGTH),
    i32.store8(header, ordinal, BLOCK_INSTRUCTIONS),
    [0, VECTOR_BYTES].map((at) => v128.store(header, v128.load(first, at), BLOCK_CODE + at)),
    i32.and(i32.add(out, (1 << BLOCK_SHIFT) - 1), -1 << BLOCK_SHIFT),
  ]);
}

function decodeOperands(draft: Draft, { formsOffset }: Repertoire): Code {
  const { form, inMemory, named, stepped, stream } = draft;
  return [
    set(form, i32.add(i32.mul(i32.load8U(stream), FORM_BYTES), formsOffset)),
    set(stream, i32.add(stream, 1)),
    set(inMemory, 0),
    set(stepped, 0),
    set(named, i32.load16U(form, FORM_IMPLIED)),
    [0, 8].map((at) => i64.store(PENDING_STEPS + at, 0n)),
    draft.forEachOperand(new OperandDecoder(draft).write()),
  ];
}

/** Steps come last, so they do not suit a register that the instruction uses otherwise. */
function addInstruction(draft: Draft, { inLineOffset }: Repertoire): Code {
  const { form, inMemory, locals, named, out, refused, start, stepped, stream } = draft;
  const [kind, own] = [locals.add(), locals.add()];
  return [
    set(kind, i32.load8U(i32.add(form, inMemory), FORM_KINDS)),
    brIf(refused, i32.eqz(kind)),
    brIf(refused, i32.and(stepped, named)),
    set(inMemory, i32.and(inMemory, i32.xor(i32.load8U(kind, inLineOffset), -1))),
    draft.forEachOperand(when(i32.and(inMemory, draft.bit), locate(draft))),
    set(own, out),
    draft.add(kind),
    i32.store8(placeOf(own), i32.sub(stream, start), MICRO_LENGTH),
    draft.forEachOperand(copySlot(draft)),
    when(i32.load8U(form, FORM_TRANSFERS), [i64.store(placeOf(out), 0n), draft.skip(LINKS_BYTES)]),
    addSteps(draft, own),
  ];
}

/** Adds the micro-operation for an operand that the instruction's own does not reach. */
function locate(draft: Draft): Code {
  const { number, operand, out, scratchCell, slot } = draft;
  const logarithm = i32.ctz(i32.load8U(operand, OPERAND_SIZE));
  const based = [i32.load(slot), i32.load(slot, 4)];
  const finalSlot = displace(placeOf(i32.add(out, i32.mul(number, SLOT_BYTES))), microBytes(3) + MICRO_SLOTS);
  return when(
    i32.eq(i32.load8U(operand, OPERAND_USE), Use.read),
    [draft.add(i32.add(logarithm, Kind.read), ...based, scratchCell), i32.store(slot, scratchCell)],
    draft.add(i32.add(logarithm, Kind.write), ...based, finalSlot),
  );
}

function copySlot(draft: Draft): Code {
  const copy = placeOf(draft.out);
  return [
    i64.store(copy, i64.load(draft.slot)),
    when(i32.eq(i32.load(copy), IN_SLOT), i32.store(copy, displace(copy, 4))),
    draft.skip(SLOT_BYTES),
  ];
}

function addSteps(draft: Draft, register: Local): Code {
  const { stepped } = draft;
  return repeatWhile(stepped, [
    set(register, i32.ctz(stepped)),
    draft.add(Kind.step, cellOf(register), i32.load8S(register, PENDING_STEPS)),
    set(stepped, i32.and(stepped, i32.sub(stepped, 1))),
  ]);
}
