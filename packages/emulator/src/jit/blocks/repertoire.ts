import { scalarOpcodes, SP, type Opcode } from '@vaxkit/isa';
import type { SpecifierTables } from '../core/specifier-tables';
import { named, type Emit } from '../instructions/emitter';
import { EmitterTable } from '../module/emitter-table';
import { Kind } from './layout';

/**
 * Each variant lengthens the host's work on the executor, so rare instructions are left out. The commonest come first: until
 * it has optimised a function, V8 interrupts it the more often the longer its jumps backwards are.
 */
const DECODED = [
  '{MOVL,CMPL,TSTL,BEQL,BNEQ,BRB,BRW,PUSHL,ADDL2,ADDL3,MOVAB,MOVZBL,CLRL,INCL,DECL,SUBL2,SUBL3}',
  'B{LSS,LEQ,GTR,GEQ,LSSU,LEQU,GTRU,GEQU,LBS,LBC,BS,BC}',
  '{MOV,CLR,MOVA,PUSHA}{B,W,L,Q}',
  '{INC,DEC,MCOM,CMP,TST,BIT,CASE}{L,B,W}',
  '{CVT,MOVZ}{BL,WL,BW}',
  '{JMP,BSBB,BSBW,JSB,RSB,AOBLSS,AOBLEQ,SOBGTR,SOBGEQ,ASHL,ROTL,MNEGL,EXTZV,RET,CALLS}',
  '{BIC,BIS,XOR,ADD,SUB}{L,W,B}{2,3}',
  '{MUL,DIV}L{2,3}',
  'CVT{WB,LB,LW}',
  '{ASHQ,EMUL,EDIV,ADWC,SBWC,EXTV,INSV,CMPZV,PUSHR,POPR,NOP,BVS,BVC,CALLG,ACBL}',
];

/** The sets of operands in memory that an instruction's own micro-operation can reach, which saves one for each. */
const IN_LINE: Readonly<Partial<Record<string, readonly number[]>>> = {
  MOVL: [0b01, 0b10, 0b11],
  MOVW: [0b01, 0b10],
  MOVB: [0b01, 0b10],
  MOVZBL: [0b01],
  MOVZWL: [0b01],
  CVTBL: [0b01],
  CVTWL: [0b01],
  PUSHL: [0b1],
  CLRL: [0b1],
  INCL: [0b1],
  TSTL: [0b1],
  TSTB: [0b1],
  CMPL: [0b01, 0b10],
  CMPB: [0b01],
  ADDL2: [0b01, 0b10],
  ADDL3: [0b001, 0b010, 0b100],
};

/** The byte offsets in an opcode's form. For each operand: a word that locates its table of specifiers, its size and its `Use`. */
export const FORM_OPERANDS = 0;
export const OPERAND_TABLE = 0;
export const OPERAND_SIZE = 2;
export const OPERAND_USE = 3;
export const OPERAND_BYTES = 4;
export const MAX_OPERANDS = 4;
/** By the set of operands that are in memory: the kind of micro-operation, or 0 if it cannot be decoded. */
export const FORM_KINDS = MAX_OPERANDS * OPERAND_BYTES;
export const FORM_OPERAND_COUNT = FORM_KINDS + (1 << MAX_OPERANDS);
export const FORM_TRANSFERS = FORM_OPERAND_COUNT + 1;
/** A word: the registers that it may use though no operand names them. Control that leaves would miss any step. */
export const FORM_IMPLIED = FORM_OPERAND_COUNT + 2;
export const FORM_BYTES = FORM_OPERAND_COUNT + 4;

export const Use = { read: 0, write: 1, modify: 1, field: 2, address: 3, branch: 4, inline: 4 } as const;

/** What one kind of micro-operation does. */
export interface Variant {
  readonly opcode: Opcode;
  readonly emit: Emit;
  /** The operands in memory that it reaches by itself. */
  readonly inLine: number;
}

export function decodedOpcodes(): Opcode[] {
  const names = new Set(DECODED.flatMap((pattern) => Object.keys(named(pattern, () => undefined))));
  return [...names].flatMap((name) => scalarOpcodes().filter((opcode) => opcode.name === name));
}

export function transfers({ group }: Opcode): boolean {
  return group === 'control' || group === 'call';
}

function impliedRegisters(opcode: Opcode): number {
  if (transfers(opcode) || opcode.name === 'PUSHR' || opcode.name === 'POPR') return -1;
  return opcode.name.startsWith('PUSH') ? 1 << SP : 0;
}

/** The instructions that can be decoded, and the tables that tell the decoder of them. */
export class Repertoire {
  /** By kind, from `Kind.firstInstruction`. */
  readonly variants: Variant[] = [];
  /** Where the forms lie in the buffer, by opcode; and each variant's `inLine`, by kind. */
  readonly formsOffset: number;
  readonly inLineOffset: number;

  constructor(tables: SpecifierTables) {
    const emitters = new EmitterTable();
    const forms = new Uint8Array(0x100 * FORM_BYTES);
    for (const opcode of decodedOpcodes()) {
      const emit = emitters.emitterFor(opcode, { constants: [] });
      if (emit) forms.set(this.#formOf(opcode, emit, tables), opcode.code * FORM_BYTES);
    }
    const inLine = new Uint8Array(0x100);
    inLine.set(
      this.variants.map((variant) => variant.inLine),
      Kind.firstInstruction,
    );
    this.formsOffset = tables.add(forms);
    this.inLineOffset = tables.add(inLine);
  }

  #formOf(opcode: Opcode, emit: Emit, tables: SpecifierTables): Uint8Array {
    const form = new Uint8Array(FORM_BYTES);
    opcode.operands.forEach((operand, at) => {
      const table = Use[operand.access] < Use.address ? tables.tableFor(operand) : 0;
      form.set([table, table >> 8, operand.size, Use[operand.access]], FORM_OPERANDS + at * OPERAND_BYTES);
    });
    const setOf = (use: number): number =>
      opcode.operands.reduce((all, { access }, at) => all | (Number(Use[access] === use) << at), 0);
    for (let inMemory = 0; inMemory < 1 << opcode.operands.length; inMemory++) {
      const fitting = IN_LINE[opcode.name]?.findLast((operands) => (operands & ~inMemory) === 0);
      const inLine = fitting ?? inMemory & setOf(Use.field);
      const located = inMemory & ~inLine & setOf(Use.write);
      // The micro-operation that locates a destination must come just before the instruction's own.
      if ((located & (located - 1)) === 0)
        form[FORM_KINDS + inMemory] = this.#kindOf({ opcode, emit, inLine });
    }
    form[FORM_OPERAND_COUNT] = opcode.operands.length;
    form[FORM_TRANSFERS] = Number(transfers(opcode));
    const implied = impliedRegisters(opcode);
    form.set([implied, implied >> 8], FORM_IMPLIED);
    return form;
  }

  /** Opcodes share a kind if they differ only in the size of an address or a displacement. */
  #kindOf(variant: Variant): number {
    const shapeOf = ({ opcode, inLine }: Variant): string =>
      [inLine, opcode.operands.map(({ access, size }) => (Use[access] < Use.address ? size : access))].join();
    const known = this.variants.findIndex(
      (other) => other.emit === variant.emit && shapeOf(other) === shapeOf(variant),
    );
    return Kind.firstInstruction + (known < 0 ? this.variants.push(variant) - 1 : known);
  }
}
