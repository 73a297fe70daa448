import { MemoryAccessError } from '@vaxkit/emulator';
import { type Message, type MessageSet, RMS, STS, systemFacilityName, systemMessage } from '@vaxkit/starlet';
import { messagesOfImage } from './image-messages';
import { facilityOf, hex, severityLetter } from '../condition-value';
import type { Context } from '../context';
import { formatFao, listArguments } from '../formatting/fao';
import { Failure } from '../routine';
import { upcase } from '../../host/latin1';

/** The flags that choose the parts of `%FACILITY-S-IDENT, text`. */
export const MessagePart = { text: 1, ident: 2, severity: 4, facility: 8, all: 15 } as const;

const SYSTEM_FACILITY = 0;

/** One message of a message vector. */
interface VectorEntry {
  readonly value: number;
  readonly args: readonly number[];
  /** 0 for the vector's default. */
  readonly parts: number;
}

export interface VectorOptions {
  readonly parts?: number;
  /** Replaces the first message's facility name. */
  readonly facility?: string;
  /** What follows the vector in memory: a signal's PC and PSL, which the texts of exceptions show. */
  readonly beyond?: readonly number[];
}

/** What SET MESSAGE has given a process. */
export class ProcessMessages {
  static readonly scope = 'process';
  sets: readonly MessageSet[] = [];
  /** The parts that a message has, unless its caller chooses. */
  parts: number = MessagePart.all;
}

/** The messages of the program's images, of its process and of VMS. */
export class Messages {
  readonly #context: Context;
  readonly #setsByImage: MessageSet[][] = [];
  readonly #found = new Map<number, Message>();

  constructor(context: Context) {
    this.#context = context;
  }

  find(value: number): Message | undefined {
    const id = value & STS.M_COND_ID;
    // A bare severity, such as the 2 of EXIT 2, is no kind of SS$_NORMAL.
    if (id === 0 && (value & STS.M_SEVERITY) !== STS.K_SUCCESS) return undefined;
    const message = this.#found.get(id) ?? this.#search(id);
    // A command interpreter outlasts its process's message file.
    if (message && !this.#context.program.isInterpreter) this.#found.set(id, message);
    return message;
  }

  /** As $GETMSG gives it, with its $FAO directives. Parts of 0 are the process's own. */
  text(value: number, parts: number = MessagePart.all): string {
    const message = this.#findOrInvent(value);
    return compose(value, message, message.text, this.#orDefault(parts), '%');
  }

  /** The lines that $PUTMSG writes for a vector's longwords, less its count. */
  lines(vector: readonly number[], { parts = 0, facility, beyond = [] }: VectorOptions = {}): string[] {
    const lines = this.#entries(vector, beyond).map((entry, index) => {
      const found = this.#findOrInvent(entry.value);
      const message = index === 0 && facility !== undefined ? { ...found, facility } : found;
      parts = this.#orDefault(entry.parts || parts);
      const text = this.#format(message.text, entry.args);
      if (parts === MessagePart.text) return upcase(text.slice(0, 1)) + text.slice(1);
      return compose(entry.value, message, text, parts, index === 0 ? '%' : '-');
    });
    return this.#context.part(ProcessMessages).parts === 0 ? lines.filter((line) => line !== '') : lines;
  }

  #orDefault(parts: number): number {
    return parts & MessagePart.all || this.#context.part(ProcessMessages).parts;
  }

  /** A system message is followed by as many arguments as its text takes; one of RMS, by its STV; any other, by a count. */
  #entries(vector: readonly number[], beyond: readonly number[]): VectorEntry[] {
    const all = [...vector, ...beyond];
    const entries: VectorEntry[] = [];
    for (let next = 0; next < vector.length;) {
      const value = vector[next++];
      const facility = facilityOf(value);
      let [count, parts] = [0, 0];
      if (facility === SYSTEM_FACILITY) count = this.find(value)?.faoCount ?? 0;
      else if (facility === RMS.FACILITY) count = value & (1 << RMS.V_STVSTATUS) ? 0 : 1;
      else if (next < vector.length)
        [count, parts] = [vector[next] & 0xffff, (vector[next++] >>> 16) & MessagePart.all];
      if (value !== 0 || entries.length === 0)
        entries.push({ value, parts, args: all.slice(next, next + count) });
      next += count;
    }
    return entries;
  }

  /** Arguments that do not suit the text leave it as it is. */
  #format(text: string, args: readonly number[]): string {
    try {
      return formatFao(this.#context, text, listArguments(args));
    } catch (error) {
      if (error instanceof Failure || error instanceof MemoryAccessError) return text;
      throw error;
    }
  }

  /** The program's own messages, including those of images that it has activated since the last call. */
  get #sets(): MessageSet[] {
    for (const { image } of this.#context.program.images.slice(this.#setsByImage.length)) {
      this.#setsByImage.push(messagesOfImage(this.#context, image));
    }
    return [...this.#setsByImage.flat(), ...this.#context.part(ProcessMessages).sets];
  }

  #search(id: number): Message | undefined {
    const own = this.#sets.find(({ messages }) => messages.has(id))?.messages.get(id);
    const system = own ? undefined : systemMessage(id);
    return own ?? (system && { ...system, facility: this.#facilityName(id) });
  }

  #findOrInvent(value: number): Message {
    const facility = facilityOf(value) === SYSTEM_FACILITY ? 'NONAME' : this.#facilityName(value);
    return (
      this.find(value) ?? {
        facility,
        ident: 'NOMSG',
        text: `Message number ${hex(value)}`,
        faoCount: 0,
        userValue: 0,
      }
    );
  }

  #facilityName(value: number): string {
    const number = facilityOf(value);
    const own = this.#sets.find(({ facilities }) => facilities.has(number))?.facilities.get(number);
    return own ?? systemFacilityName(number) ?? 'NONAME';
  }
}

function compose(value: number, message: Message, text: string, parts: number, lead: string): string {
  const code = [
    ...(parts & MessagePart.facility ? [message.facility] : []),
    ...(parts & MessagePart.severity ? [severityLetter(value)] : []),
    ...(parts & MessagePart.ident ? [message.ident] : []),
  ].join('-');
  if (code === '') return parts === 0 ? '' : text;
  return parts & MessagePart.text ? `${lead}${code}, ${text}` : lead + code;
}
