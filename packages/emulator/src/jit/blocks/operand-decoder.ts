import { MODE, PC } from '@vaxkit/isa';
import { REGISTERS_OFFSET } from '../../state/layout';
import { block, br, brIf, i32, Label, select, set, when, type Code, type Local } from '../../wasm';
import { Kind } from './layout';
import { OPERAND_SIZE, OPERAND_TABLE, OPERAND_USE, Use } from './repertoire';
import { IN_SLOT, PENDING_STEPS, ZERO_CELL, type Draft } from './draft';

const IMMEDIATE = (MODE.autoincrement << 4) | PC;

/** Writes the code that decodes one operand into its slot of the draft. Any that is in memory becomes a base and a displacement. */
export class OperandDecoder {
  readonly #draft: Draft;
  readonly #specifier: Local;
  readonly #base: Local;
  readonly #displacement: Local;
  readonly #index: Local;
  readonly #amount: Local;
  readonly #size: Code;
  readonly #use: Code;
  readonly #done = new Label();

  constructor(draft: Draft) {
    this.#draft = draft;
    this.#specifier = draft.locals.add();
    this.#base = draft.locals.add();
    this.#displacement = draft.locals.add();
    this.#index = draft.locals.add();
    this.#amount = draft.locals.add();
    this.#size = i32.load8U(draft.operand, OPERAND_SIZE);
    this.#use = i32.load8U(draft.operand, OPERAND_USE);
  }

  write(): Code {
    const draft = this.#draft;
    const use = this.#use;
    return block(this.#done, [
      when(i32.eq(use, Use.branch), [
        this.#takeDisplacement(this.#size),
        this.#finish(0, i32.add(this.#displacement, draft.programCounter)),
      ]),
      this.#takeSpecifier(),
      when(i32.ne(use, Use.address), this.#outsideMemory()),
      set(this.#index, 0),
      when(i32.eq(this.#mode, MODE.index), this.#takeIndex()),
      brIf(draft.refused, i32.ltU(this.#mode, MODE.registerDeferred)),
      when(i32.eq(this.#register, PC), this.#fromPc(), this.#fromRegister()),
      when(this.#index, this.#addIndex()),
      when(i32.ne(use, Use.address), set(draft.inMemory, i32.or(draft.inMemory, draft.bit))),
      this.#finish(this.#base, this.#displacement),
    ]);
  }

  get #mode(): Code {
    return i32.shrU(this.#specifier, 4);
  }

  get #register(): Code {
    return i32.and(this.#specifier, PC);
  }

  #outsideMemory(): Code {
    const { named, operand, refused } = this.#draft;
    const place = this.#base;
    const mayTakeTwo = i32.or(i32.gtU(this.#size, 4), i32.eq(this.#use, Use.field));
    return [
      set(place, i32.load16S(i32.add(i32.load16U(operand, OPERAND_TABLE), i32.shl(this.#specifier, 1)))),
      when(i32.geS(place, 0), [
        when(
          i32.eq(this.#mode, MODE.register),
          set(named, i32.or(named, i32.shl(select(mayTakeTwo, 0b11, 0b1), this.#register))),
        ),
        this.#finish(place, 0),
      ]),
      when(i32.eq(this.#specifier, IMMEDIATE), [
        brIf(refused, i32.or(i32.ne(this.#use, Use.read), i32.gtU(this.#size, 4))),
        this.#takeDisplacement(this.#size),
        this.#finish(IN_SLOT, this.#displacement),
      ]),
    ];
  }

  #takeIndex(): Code {
    const { named, refused } = this.#draft;
    return [
      brIf(refused, i32.eq(this.#register, PC)),
      set(named, i32.or(named, i32.shl(1, this.#register))),
      set(this.#index, this.#specifier),
      this.#takeSpecifier(),
    ];
  }

  #fromPc(): Code {
    const draft = this.#draft;
    const displacement = this.#displacement;
    return [
      set(this.#base, ZERO_CELL),
      when(
        i32.geU(this.#mode, MODE.byteDisplacement),
        [
          this.#takeDisplacement(this.#displacementBytes),
          set(displacement, i32.add(displacement, draft.programCounter)),
          when(i32.and(this.#mode, 1), this.#defer()),
        ],
        [brIf(draft.refused, i32.ne(this.#mode, MODE.autoincrementDeferred)), this.#takeDisplacement(4)],
      ),
    ];
  }

  /** The register keeps its value until the instruction is done, so the steps so far go into the displacement. */
  #fromRegister(): Code {
    const { stepped } = this.#draft;
    const [displacement, mode, register, step] = [
      this.#displacement,
      this.#mode,
      this.#register,
      this.#amount,
    ];
    const pending = i32.load8S(register, PENDING_STEPS);
    return [
      set(this.#base, cellOf(register)),
      set(displacement, 0),
      set(step, 0),
      when(i32.geU(mode, MODE.byteDisplacement), this.#takeDisplacement(this.#displacementBytes)),
      when(i32.eq(mode, MODE.autodecrement), [set(step, i32.sub(0, this.#size)), set(displacement, step)]),
      when(i32.eq(mode, MODE.autoincrement), set(step, this.#size)),
      when(i32.eq(mode, MODE.autoincrementDeferred), set(step, 4)),
      set(displacement, i32.add(displacement, pending)),
      when(step, [
        i32.store8(register, i32.add(pending, step), PENDING_STEPS),
        set(stepped, i32.or(stepped, i32.shl(1, register))),
      ]),
      when(i32.and(mode, i32.geU(mode, MODE.autoincrementDeferred)), this.#defer()),
    ];
  }

  get #displacementBytes(): Code {
    return i32.shl(1, i32.shrU(i32.sub(this.#mode, MODE.byteDisplacement), 1));
  }

  #defer(): Code {
    const draft = this.#draft;
    return [
      draft.add(Kind.read + Math.log2(4), this.#base, this.#displacement, draft.scratchCell),
      set(this.#base, draft.scratchCell),
      set(this.#displacement, 0),
    ];
  }

  #addIndex(): Code {
    const draft = this.#draft;
    const index = cellOf(i32.and(this.#index, PC));
    return [
      draft.add(Kind.index, this.#base, index, draft.scratchCell, i32.ctz(this.#size)),
      set(this.#base, draft.scratchCell),
    ];
  }

  #takeSpecifier(): Code {
    const { stream } = this.#draft;
    return [set(this.#specifier, i32.load8U(stream)), set(stream, i32.add(stream, 1))];
  }

  /** Sign-extended. */
  #takeDisplacement(bytes: Code): Code {
    const { stream } = this.#draft;
    const unused = i32.sub(32, i32.shl(bytes, 3));
    return [
      set(this.#displacement, i32.shrS(i32.shl(i32.load(stream), unused), unused)),
      set(stream, i32.add(stream, bytes)),
    ];
  }

  #finish(first: Code, second: Code): Code {
    const { slot } = this.#draft;
    return [i32.store(slot, first), i32.store(slot, second, 4), br(this.#done)];
  }
}

export function cellOf(register: Code): Code {
  return i32.add(i32.shl(register, 2), REGISTERS_OFFSET);
}
