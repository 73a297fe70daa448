import { storesIn } from '@vaxkit/checker/internal';
import { type Instruction, packedSize } from '@vaxkit/isa';
import { toNumber } from '../data/bytes';
import { inMemory } from '../data/location';
import type { Inspector } from '../state/inspector';
import { locateOperands, type OperandPlace } from '../state/operands';

/** Bytes of memory that an instruction reads or writes through one operand. */
export interface Access {
  readonly place: OperandPlace;
  readonly address: number;
  readonly length: number;
  readonly reads: boolean;
  readonly writes: boolean;
  readonly isString: boolean;
}

const STRING_GROUPS = ['character', 'decimal', 'edit'];
/** These add to their destination. */
const MODIFIES_STRING = /^(?:ADD|SUB)P4$/;
/** These move no more than their destination holds. */
const TRUNCATES = /^MOV(?:C5|TC|TUC)$/;
const QUEUE_ENTRY_BYTES = 8;

/** The operands' places, and what the instruction is about to do to memory through them. */
export function accessesOf(
  inspector: Inspector,
  instruction: Instruction,
): { places: OperandPlace[]; accesses: Access[] } {
  const places = locateOperands(instruction, inspector.registers, (at) => inspector.longwordAt(at));
  const valueOf = (name: string): number | undefined => {
    const place = places.find(({ specifier }) => specifier.operand.name === name);
    return place && valueAt(inspector, place);
  };
  const accesses: Access[] = [];
  for (const place of places) {
    const access =
      place.address === undefined ? undefined : accessOf(instruction, place, place.address, valueOf);
    if (access && access.length > 0) accesses.push(access);
  }
  return { places, accesses };
}

type ValueOf = (operand: string) => number | undefined;

function accessOf(
  instruction: Instruction,
  place: OperandPlace,
  address: number,
  valueOf: ValueOf,
): Access | undefined {
  const { access, size } = place.specifier.operand;
  if (access === 'branch') return undefined;
  if (access === 'address') return stringAccess(instruction, place, address, valueOf);
  if (access !== 'field')
    return {
      place,
      address,
      length: size,
      reads: access !== 'write',
      writes: access !== 'read',
      isString: false,
    };
  const position = (valueOf('pos') ?? valueOf('startpos') ?? 0) | 0;
  const length = Math.ceil(((position & 7) + (valueOf('size') ?? 1)) / 8);
  const writes = storesIn(instruction, place.specifier.operand);
  return {
    place,
    address: (address + (position >> 3)) >>> 0,
    length,
    reads: !writes,
    writes,
    isString: false,
  };
}

function stringAccess(
  { opcode }: Instruction,
  place: OperandPlace,
  address: number,
  valueOf: ValueOf,
): Access | undefined {
  const { name } = place.specifier.operand;
  if (opcode.group === 'queue')
    return { place, address, length: QUEUE_ENTRY_BYTES, reads: false, writes: true, isString: false };
  if (!STRING_GROUPS.includes(opcode.group) || name === 'tbladdr' || !name.endsWith('addr')) return undefined;
  const writes = storesIn({ opcode }, place.specifier.operand);
  const count = valueOf(name.replace(/addr$/, 'len')) ?? valueOf('len');
  if (count === undefined) return undefined;
  const most = !writes && TRUNCATES.test(opcode.name) ? (valueOf('dstlen') ?? 0) : Infinity;
  const length =
    opcode.group === 'character' ? Math.min(count, most) : decimalBytes(opcode.name, writes, count);
  return {
    place,
    address,
    length,
    reads: !writes || MODIFIES_STRING.test(opcode.name),
    writes,
    isString: true,
  };
}

/** A trailing numeric string has a byte for each digit, and a leading separate one has one more for its sign. */
function decimalBytes(mnemonic: string, isDestination: boolean, digits: number): number {
  const form = /^CVT(.)(.)$/.exec(mnemonic)?.[isDestination ? 2 : 1];
  return form === 'T' ? digits : form === 'S' ? digits + 1 : packedSize(digits);
}

/** An integer operand of at most a longword, unsigned. */
function valueAt(inspector: Inspector, { specifier, address }: OperandPlace): number | undefined {
  const { size } = specifier.operand;
  if ('value' in specifier) return Number(specifier.value);
  if (specifier.mode === 'register') return inspector.registers[specifier.register] % 2 ** (8 * size);
  const bytes = address === undefined ? undefined : inspector.tryRead(inMemory(address), size);
  return bytes && toNumber(bytes);
}
