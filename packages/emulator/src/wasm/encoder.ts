import { isSequence, type Branch, type Code, type Structure } from './code';
import { BR_TABLE, ELSE, EMPTY_BLOCK_TYPE, END, I32_CONST, I64_CONST } from './opcodes';

/** A length is written as five LEB128 bytes, so that it can be filled in afterwards. */
const LENGTH_BYTES = 5;

/** Writes the WebAssembly binary format. */
export class Encoder {
  /** How many structures are open. */
  protected depth = 0;
  #buffer: Uint8Array<ArrayBuffer>;
  #length = 0;

  /** It grows beyond `room` bytes if it must. */
  constructor(room = 64) {
    this.#buffer = new Uint8Array(room);
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.#buffer.subarray(0, this.#length);
  }

  byte(value: number): void {
    if (this.#length === this.#buffer.length) this.#grow();
    this.#buffer[this.#length++] = value;
  }

  bytes(values: readonly number[]): void {
    for (let index = 0; index < values.length; index++) this.byte(values[index]);
  }

  unsigned(value: number): void {
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest);
  }

  name(text: string): void {
    this.unsigned(text.length);
    for (let index = 0; index < text.length; index++) this.byte(text.charCodeAt(index));
  }

  vector<T>(items: readonly T[], write: (item: T, index: number) => void): void {
    this.unsigned(items.length);
    items.forEach(write);
  }

  /** Writes bytes that another encoder made. */
  append(bytes: Uint8Array): void {
    while (this.#length + bytes.length > this.#buffer.length) this.#grow();
    this.#buffer.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** Writes something after its length in bytes. */
  sized(write: () => void): void {
    const at = this.#length;
    this.bytes([0x80, 0x80, 0x80, 0x80, 0]);
    write();
    const size = this.#length - at - LENGTH_BYTES;
    for (let index = 0; index < LENGTH_BYTES; index++)
      this.#buffer[at + index] |= (size >>> (7 * index)) & 0x7f;
  }

  expression(code: Code): void {
    this.code(code);
    this.byte(END);
  }

  #grow(): void {
    const larger = new Uint8Array(4 * this.#buffer.length);
    larger.set(this.#buffer);
    this.#buffer = larger;
  }

  protected code(code: Code): void {
    if (typeof code === 'number') this.#constant32(code);
    else if (typeof code === 'bigint') this.#constant64(code);
    else if (isSequence(code)) this.#sequence(code);
    else if (code.kind === 'operation') {
      if (code.first !== undefined) this.code(code.first);
      if (code.second !== undefined) this.code(code.second);
      this.operation(code.bytes, code.immediate);
    } else if (code.kind === 'structure') this.#structure(code);
    else this.#branch(code);
  }

  protected operation(bytes: readonly number[], immediate: number): void {
    this.bytes(bytes);
    if (immediate >= 0) this.unsigned(immediate);
  }

  #sequence(codes: readonly Code[]): void {
    for (let index = 0; index < codes.length; index++) this.code(codes[index]);
  }

  #structure({ opcode, condition, label, body, otherwise }: Structure): void {
    this.code(condition);
    this.byte(opcode);
    this.byte(EMPTY_BLOCK_TYPE);
    this.depth++;
    if (label) label.depth = this.depth;
    this.code(body);
    if (otherwise !== undefined) {
      this.byte(ELSE);
      this.code(otherwise);
    }
    if (label) label.depth = -1;
    this.depth--;
    this.byte(END);
  }

  #branch({ opcode, operand, labels }: Branch): void {
    this.code(operand);
    this.byte(opcode);
    if (opcode === BR_TABLE) this.unsigned(labels.length - 1);
    for (let index = 0; index < labels.length; index++) {
      const label = labels[index];
      if (label.depth < 0) throw new Error('A branch lies outside the structure that it names');
      this.unsigned(this.depth - label.depth);
    }
  }

  #constant32(value: number): void {
    this.byte(I32_CONST);
    let rest = value | 0;
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest & 0x7f);
  }

  #constant64(value: bigint): void {
    this.byte(I64_CONST);
    let rest = BigInt.asIntN(64, value);
    for (; rest < -0x40n || rest >= 0x40n; rest >>= 7n) this.byte(Number(rest & 0x7fn) | 0x80);
    this.byte(Number(rest & 0x7fn));
  }
}
