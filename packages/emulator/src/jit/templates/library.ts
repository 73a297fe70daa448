import { opcodeByCode } from '@vaxkit/isa';
import type { AddressSpace } from '../contract/context';
import {
  AWKWARD,
  CAUTIOUS,
  HAS_TABLE,
  KEY_CIRCUMSTANCES,
  KEY_CODE,
  KEY_CONSTANTS,
  KEY_IN_REGISTERS,
  KEY_MASK,
  KEY_UNPACKED,
  KEY_VALUES,
  UNKNOWN_MASK,
} from '../contract/template';
import { TRAP_ENABLES } from '../contract/trap-enables';
import { EmitterTable } from '../module/emitter-table';
import { pack } from './record';
import { Recorder, type Shape } from './recorder';

/** Cautious code uses the general space, which reaches every page. */
export interface Spaces {
  readonly general: AddressSpace;
  readonly usual: AddressSpace;
}

export interface Recording {
  readonly longwords: readonly number[];
  /** Whether it depends on its address space, or on being cautious or awkward. */
  readonly isParticular: boolean;
}

/** Records templates with the emitters. */
export class TemplateLibrary {
  readonly #emitters = new EmitterTable();

  /** Gives nothing for an instruction that is left to the interpreter. */
  record(key: ArrayLike<number>, { general, usual }: Spaces): Recording | undefined {
    const shape = shapeOf(key);
    const emit = shape && this.#emitters.emitterFor(shape.opcode, shape);
    if (!emit) return undefined;
    const recorder = new Recorder(shape, shape.cautious ? general : usual);
    return { longwords: pack(recorder.record(emit)), isParticular: recorder.isParticular };
  }
}

function shapeOf(key: ArrayLike<number>): Shape | undefined {
  const opcode = opcodeByCode(key[KEY_CODE]);
  const circumstances = key[KEY_CIRCUMSTANCES];
  return (
    opcode && {
      opcode,
      constants: opcode.operands.map((_, at) =>
        key[KEY_CONSTANTS] & (1 << at) ? key[KEY_VALUES + at] : undefined,
      ),
      mask: key[KEY_MASK] === UNKNOWN_MASK ? undefined : key[KEY_MASK],
      hasTable: (circumstances & HAS_TABLE) !== 0,
      inRegisters: key[KEY_IN_REGISTERS],
      unpacked: key[KEY_UNPACKED],
      enables: circumstances & TRAP_ENABLES,
      cautious: (circumstances & CAUTIOUS) !== 0,
      awkward: (circumstances & AWKWARD) !== 0,
    }
  );
}
