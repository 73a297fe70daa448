export {
  type Access,
  FIRST_ESCAPE_BYTE,
  type Opcode,
  type OpcodeGroup,
  type Operand,
} from './opcodes/opcode';
export { operandNotation, operandOfNotation } from './opcodes/rows';
export { opcodeByCode, opcodeByName, scalarMnemonics, scalarOpcodes, vectorOpcodes } from './opcodes/table';
export { MAX_SHORT_LITERAL, MODE } from './operands/addressing-mode';
export {
  DATA_SIZES,
  type DataSize,
  type DataType,
  type FloatingType,
  type IntegerType,
  isFloatingType,
} from './operands/data-type';
export { AP, FP, PC, REGISTER_NAMES, registerByName, SP } from './operands/registers';
export {
  type DecimalDigits,
  decimalDigits,
  formatFloating,
  parseFloating,
  roundDigits,
} from './floating/decimal-text';
export {
  decodeFloating,
  encodeFloating,
  encodeQuotient,
  type ExactNumber,
  type FloatingResult,
  type Rounding,
} from './floating/exact';
export { FLOATING_FORMATS, type FloatingFormat } from './floating/format';
export { floatingFromNumber, floatingToNumber } from './floating/javascript-number';
export { floatingFromShortLiteral, floatingToShortLiteral } from './floating/short-literal';
export { decodePacked, encodePacked, MAX_DECIMAL_DIGITS, type Packed, packedSize } from './packed/packed';
export {
  type Addressing,
  type ByteReader,
  decodeInstruction,
  decodeSpecifiers,
  type Instruction,
  type Specifier,
} from './instructions/decode';
export {
  disassembleInstruction,
  formatInstruction,
  type InstructionText,
  type Naming,
} from './instructions/disassemble';
export { floatingText, formatSpecifier } from './instructions/format-specifier';
export { formatHexadecimal, formatInteger, formatRegisterMask } from './instructions/numbers';
export {
  CONTROL,
  CONTROL_FIELD,
  VECTOR_CONVERSIONS,
  VECTOR_REGNUM,
  VECTOR_RELATIONS,
  vectorRegisterByName,
} from './vector/control-word';
export {
  qualifiedControlWord,
  type VectorMnemonic,
  vectorMnemonicByName,
  vectorMnemonics,
  type VectorOperand,
} from './vector/notation';
export { isLegalSpecifier } from './instructions/legality';
