import { PSL_OFFSET } from '../../state/layout';
import { i32, type Code } from '../../wasm';
import { registerOffset } from '../contract/cells';
import { Builder } from './builder';
import { storedCodes, type CodeValues } from './condition-codes';

/** Writes code that interprets an instruction. Registers and condition codes stay in their cells. */
export abstract class CellBuilder extends Builder {
  readonly awkward = false;
  /** In WebAssembly the PSW has no bits but these. */
  readonly enables = i32.load8U(PSL_OFFSET);

  register(register: number): Code {
    return this.value(this.peekRegister(register));
  }

  peekRegister(register: number): Code {
    return this.advancedValue(register) ?? i32.load(registerOffset(register));
  }

  setRegister(register: number, value: Code): void {
    this.effect(i32.store(registerOffset(register), value));
  }

  noteUnpackedRegister(): void {
    // The next instruction could not use it.
  }

  forgetRegisters(): void {
    // None is kept outside its cell.
  }

  codes(): CodeValues {
    return storedCodes();
  }
}
