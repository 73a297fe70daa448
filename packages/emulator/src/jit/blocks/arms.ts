import type { Operand as OperandType } from '@vaxkit/isa';
import { br, displace, i32, set, type Code } from '../../wasm';
import { loadSigned, readable, store, writable } from '../emit/memory-access';
import { inMemory, type Operand } from '../emit/operands';
import { microBytes, OPERAND_SIZES, placeOf } from './layout';
import { MicroBuilder, type Frame } from './micro-builder';
import type { Variant } from './repertoire';

/** The code of each kind of micro-operation, in order. */
export function writeArms(frame: Frame, variants: readonly Variant[]): Code[] {
  const arm = (longwords: number, write: (b: MicroBuilder) => Code): Code => {
    const b = new MicroBuilder(frame, microBytes(longwords));
    b.effect(write(b));
    return b.finish();
  };
  const onwards = [
    set(frame.target, new MicroBuilder(frame, 0).longword(0)),
    set(frame.link, displace(placeOf(frame.micro), microBytes(1))),
    br(frame.follow),
  ];
  const step = arm(2, (b) => i32.store(b.longword(0), b.based(0)));
  const index = arm(4, (b) =>
    i32.store(
      b.longword(2),
      i32.add(i32.load(b.longword(0)), i32.shl(i32.load(b.longword(1)), b.longword(3))),
    ),
  );
  const read = (size: number): Code =>
    arm(3, (b) =>
      fetch(b, readable(b, b.based(0), size), size).map((value, at) =>
        store(b.longword(2), 4, value, 4 * at),
      ),
    );
  const write = (size: number): Code =>
    arm(3, (b) => i32.store(b.longword(2), writable(b, b.based(0), size)));
  return [
    br(frame.giveUp),
    onwards,
    step,
    index,
    ...OPERAND_SIZES.map(read),
    ...OPERAND_SIZES.map(write),
    ...variants.map((variant) => writeInstruction(frame, variant)),
  ];
}

function writeInstruction(frame: Frame, { opcode, emit, inLine }: Variant): Code {
  const b = new MicroBuilder(frame, microBytes(2 * opcode.operands.length), opcode);
  const operands = opcode.operands.map((operand, at) => evaluate(b, operand, 2 * at, (inLine >> at) & 1));
  emit(b, operands, { constants: [] });
  return b.finish();
}

/** `slot` is the ordinal of the first of its two longwords. */
function evaluate(b: MicroBuilder, { access, size }: OperandType, slot: number, isInLine: number): Operand {
  if (access === 'branch') return inMemory(size, b.longword(slot + 1), [], undefined);
  if (access === 'address' || (access === 'field' && isInLine)) {
    const address = b.based(slot);
    return inMemory(size, address, [address], undefined);
  }
  const reach = access === 'read' ? readable : writable;
  const host = isInLine ? reach(b, b.based(slot), size) : b.value(b.longword(slot));
  const longwords = access === 'read' || access === 'modify' ? fetch(b, host, size) : [];
  return inMemory(size, longwords[0] ?? 0, longwords, host);
}

function fetch(b: MicroBuilder, host: Code, size: number): Code[] {
  return Array.from({ length: Math.ceil(size / 4) }, (_, at) => b.value(loadSigned(host, size, 4 * at)));
}
