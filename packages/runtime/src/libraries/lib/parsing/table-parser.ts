import { LIB, SS, TPA } from '@vaxkit/starlet';
import { keywordOf, readState, type Transition } from './state-table';
import { type Token, TokenTypes } from './tokens';
import { MAX_STEPS_WITHOUT_PROGRESS, MAX_SUBEXPRESSION_DEPTH } from '../../common/limits';
import { callBack, callWithList } from '../../../core/calls/call-back';
import { isSuccess } from '../../../core/condition-value';
import { MAX_STRING_LENGTH, type Span } from '../../../core/memory/descriptors';
import type { GuestMemory } from '../../../core/memory/guest-memory';
import { type Call, fail, type RoutineTable, type Task } from '../../../core/routine';

/** Each state reads the rest of the input, and this many characters cost about as much as one transition. */
const CHARACTERS_IN_STEP = 64;

/** One run of LIB$TPARSE. All that an action routine may see or change is in the argument block. */
class TableParser {
  readonly #call: Call;
  readonly #block: number;
  readonly #keywords: number;
  readonly #callAction: (routine: number) => Task<number>;
  readonly #memory: GuestMemory;
  readonly #types: TokenTypes;
  #shortestRest = Infinity;
  #stepsWithoutProgress = 0;

  constructor(call: Call, block: number, keywords: number, callAction: (routine: number) => Task<number>) {
    this.#call = call;
    this.#block = block;
    this.#keywords = keywords;
    this.#callAction = callAction;
    this.#memory = call.memory;
    this.#types = call.part(TokenTypes);
  }

  /** Goes from `state` until a transition exits or fails, or none matches. */
  *run(state: number, depth = 0): Task<number> {
    if (depth > MAX_SUBEXPRESSION_DEPTH) fail(LIB.PUSSTAOVE);
    for (;;) {
      const { transitions, next } = readState(this.#memory, state);
      const beforeBlanks = this.#span(TPA.L_STRINGCNT);
      this.#enterState(transitions);
      const taken = yield* this.#choose(transitions, beforeBlanks, depth);
      if (typeof taken === 'number') return taken;
      if (taken.target === TPA.EXIT) return SS.NORMAL;
      if (taken.target === TPA.FAIL) return LIB.SYNTAXERR;
      state = taken.target ?? next;
    }
  }

  #enterState(transitions: readonly Transition[]): void {
    this.#options &= ~TPA.M_AMBIG;
    const { address, length } = this.#span(TPA.L_STRINGCNT);
    if (!(this.#options & TPA.M_BLANKS)) {
      const blanks = this.#rest().search(/[^ \t]|$/);
      this.#setSpan(TPA.L_STRINGCNT, { address: address + blanks, length: length - blanks });
    }
    const steps = transitions.length + length / CHARACTERS_IN_STEP;
    this.#stepsWithoutProgress = length < this.#shortestRest ? 0 : this.#stepsWithoutProgress + steps;
    this.#shortestRest = Math.min(this.#shortestRest, length);
    if (this.#stepsWithoutProgress > MAX_STEPS_WITHOUT_PROGRESS) fail(LIB.PUSSTAOVE);
  }

  /** The first transition that matches and that its action accepts, or else the status to fail with. */
  *#choose(transitions: readonly Transition[], beforeBlanks: Span, depth: number): Task<Transition | number> {
    const start = this.#span(TPA.L_STRINGCNT);
    const text = this.#rest();
    let status: number = LIB.SYNTAXERR;
    for (const transition of transitions) {
      let token: Token | undefined;
      if (transition.subexpression === undefined) token = this.#match(transition, transitions, text);
      else {
        const outcome = yield* this.run(transition.subexpression, depth + 1);
        if (isSuccess(outcome)) token = { length: start.length - this.#span(TPA.L_STRINGCNT).length };
        else if (outcome !== LIB.SYNTAXERR) status = outcome;
      }
      if (token) {
        // TPA$_LAMBDA takes nothing, not even the blanks.
        const verdict = yield* this.#accept(
          transition,
          transition.type === TPA.LAMBDA ? beforeBlanks : start,
          token,
        );
        if (isSuccess(verdict)) return transition;
        status = verdict || LIB.SYNTAXERR;
      }
      this.#setSpan(TPA.L_STRINGCNT, start);
    }
    // The token is left at the offending word, for the program's message.
    this.#setSpan(TPA.L_TOKENCNT, {
      ...start,
      length: this.#types.symbol(text)?.length ?? Math.min(text.length, 1),
    });
    return status;
  }

  #match(transition: Transition, state: readonly Transition[], text: string): Token | undefined {
    const { type } = transition;
    if (type < TPA.KEYWORD) return text.charCodeAt(0) === type ? { length: 1, character: type } : undefined;
    const keyword = keywordOf(this.#memory, this.#keywords, transition);
    if (keyword === undefined) return (this.#types.matchers.get(type) ?? fail(LIB.INVTYPE))(text);
    const word = text.slice(0, this.#types.symbol(text)?.length ?? 0);
    return word !== '' && this.#spells(word, keyword, state) ? { length: word.length } : undefined;
  }

  #spells(word: string, keyword: string, state: readonly Transition[]): boolean {
    const options = this.#options;
    // Once a word has proved ambiguous, no other keyword of the state is tried.
    if (options & TPA.M_AMBIG) return false;
    if (word === keyword) return true;
    if (!keyword.startsWith(word)) return false;
    if (options & TPA.M_ABBRFM) return true;
    const shortest = this.#memory.byte(this.#block + TPA.B_MCOUNT);
    if (!(options & TPA.M_ABBREV)) return shortest > 0 && word.length >= shortest;
    const candidates = state.filter((other) =>
      keywordOf(this.#memory, this.#keywords, other)?.startsWith(word),
    );
    if (candidates.length > 1) this.#options |= TPA.M_AMBIG;
    return candidates.length === 1;
  }

  /** Moves past the token, and stores what the transition asks for unless its action refuses. */
  *#accept({ parameter, action, address, mask }: Transition, start: Span, token: Token): Task<number> {
    const memory = this.#memory;
    this.#setSpan(TPA.L_TOKENCNT, { address: start.address, length: token.length });
    this.#setSpan(TPA.L_STRINGCNT, {
      address: start.address + token.length,
      length: start.length - token.length,
    });
    if (token.character !== undefined) memory.setLong(this.#block + TPA.B_CHAR, token.character);
    if (token.number !== undefined) memory.setLong(this.#block + TPA.L_NUMBER, token.number);
    if (parameter !== undefined) memory.setLong(this.#block + TPA.L_PARAM, parameter);
    if (action !== undefined) {
      // An action that leaves R0 alone accepts. It may also supply more input, so the watch starts again.
      this.#call.registers[0] = SS.NORMAL;
      const verdict = yield* this.#callAction(action);
      this.#shortestRest = Infinity;
      if (!isSuccess(verdict)) return verdict;
    }
    if (address === undefined) return SS.NORMAL;
    if (mask !== undefined) memory.setLong(address, memory.long(address) | mask);
    else if (token.character !== undefined) memory.setByte(address, memory.byte(this.#block + TPA.B_CHAR));
    else if (token.number !== undefined) memory.setLong(address, memory.long(this.#block + TPA.L_NUMBER));
    else memory.setQuad(address, memory.quad(this.#block + TPA.L_TOKENCNT));
    return SS.NORMAL;
  }

  get #options(): number {
    return this.#memory.long(this.#block + TPA.L_OPTIONS);
  }

  set #options(value: number) {
    this.#memory.setLong(this.#block + TPA.L_OPTIONS, value);
  }

  #rest(): string {
    const { address, length } = this.#span(TPA.L_STRINGCNT);
    return this.#memory.text(address, length);
  }

  /** Programs fill the count and the pointer from a descriptor, whose type and class are not part of the count. */
  #span(offset: number): Span {
    const length = this.#memory.long(this.#block + offset) & MAX_STRING_LENGTH;
    return { length, address: this.#memory.long(this.#block + offset + 4) };
  }

  #setSpan(offset: number, { length, address }: Span): void {
    this.#memory.setLong(this.#block + offset, length);
    this.#memory.setLong(this.#block + offset + 4, address);
  }
}

export const tableParserRoutines: RoutineTable = {
  /** The argument block is the argument list of each action routine. */
  LIB$TPARSE: (call, block, states, keywords) =>
    new TableParser(call, block, keywords, (action) => callWithList(call, action, block)).run(states),
  /** The argument block is the one argument of each action routine. */
  LIB$TABLE_PARSE: (call, block, states, keywords) =>
    new TableParser(call, block, keywords, (action) => callBack(call, action, [block])).run(states),
};
