import { scalarOpcodes, type Opcode, type Operand } from '@vaxkit/isa';
import { SHAPE_ACCESS, SHAPE_SIZE, shapeOf } from '../../processor/operand-shape';
import type { Processor } from '../../processor/processor';
import { SUPERVISOR_TABLE_OFFSET } from '../../state/layout';

/** The row of an opcode has the shape of each operand in a byte, and then a zero. */
export const ROW_SHIFT = 3;

/** A written operand that the instruction may fault before it stores. It takes the place of an access in a shape. */
const MAY_BE_WRITTEN = 0xc0;

const ADDB2 = 0x80;

/** Writes the table by which the supervisor examines instructions, unless it is there. */
export function describeOperands({ model, state: { bytes } }: Processor): void {
  const rowOf = (code: number): number => SUPERVISOR_TABLE_OFFSET + (code << ROW_SHIFT);
  if (bytes[rowOf(ADDB2)] !== 0) return;
  for (const opcode of scalarOpcodes()) {
    if (opcode.length === 1 && model.support(opcode) === 'native')
      bytes.set(
        opcode.operands.map((operand) => describe(opcode, operand)),
        rowOf(opcode.code),
      );
  }
}

/** The reference interpreter checks a written operand as it stores. These do nothing before that, and store only once. */
function isSureToStore({ group, operands }: Opcode): boolean {
  return (
    (group === 'integer' || group === 'address') &&
    operands.filter(({ access }) => access === 'write').length === 1
  );
}

function describe(opcode: Opcode, operand: Operand): number {
  const shape = shapeOf(operand) & (SHAPE_ACCESS | SHAPE_SIZE);
  return operand.access === 'write' && !isSureToStore(opcode) ? MAY_BE_WRITTEN | operand.size : shape;
}
