import { DC, DEV, IO, SS, TT } from '@vaxkit/starlet';
import { type CarriageControl, writeControl } from './carriage-control';
import type { Device, DeviceTraits, IoRequest } from './device';
import { isRead, isWrite } from './plain-devices';
import { readOptions } from './read-options';
import { TerminalCharacteristics } from './terminal-characteristics';
import { TerminalInput } from './terminal-input';
import { TerminalOutput } from './terminal-output';
import type { Context } from '../core/context';
import { TERMINAL_NAME } from '../core/names/standard-names';
import { fail } from '../core/routine';
import type { OutputStream } from '../host/host';

/** The buffer of IO$_SENSEMODE and IO$_SETMODE has the extended characteristics only if it is this long. */
const LONG_MODE_BUFFER = 12;
const LINE_SPEED = TT.C_BAUD_9600;

function isAnyRead(code: number): boolean {
  return isRead(code) || code === IO.READPROMPT || code === IO.TTYREADALL || code === IO.TTYREADPALL;
}

/** Standard input and output as a terminal. They are one even when they are files or pipes. */
export class TerminalDevice implements Device {
  readonly name = TERMINAL_NAME;
  readonly #context: Context;
  readonly #stream: OutputStream;

  constructor(context: Context, stream: OutputStream) {
    this.#context = context;
    this.#stream = stream;
  }

  get isScreen(): boolean {
    return this.#context.host.terminal.outputIsTerminal;
  }

  describe(): DeviceTraits {
    const { type, width, basic, extended } = this.#context.part(TerminalCharacteristics);
    const characteristics = DEV.M_REC | DEV.M_CCL | DEV.M_TRM | DEV.M_AVL | DEV.M_IDV | DEV.M_ODV;
    return { class: DC.TERM, type, characteristics, bufferSize: width, dependent: basic, extended };
  }

  queue(io: IoRequest): void {
    const { code, modifiers } = io;
    const characteristics = this.#context.part(TerminalCharacteristics);
    if (isWrite(code) && modifiers & IO.M_ENABLMBX) characteristics.basic &= ~TT.M_MBXDSABL;
    if (isAnyRead(code) && modifiers & IO.M_DSABLMBX) characteristics.basic |= TT.M_MBXDSABL;
    if (isWrite(code)) this.#write(io);
    else if (isAnyRead(code)) this.#read(io);
    else if (code === IO.SENSEMODE || code === IO.SENSECHAR) this.#senseMode(io);
    else if (code === IO.SETMODE || code === IO.SETCHAR) this.#setMode(io);
    else fail(SS.ILLIOFUNC);
  }

  cancel(channel: number): void {
    this.#context.part(TerminalInput).cancel(channel);
  }

  /** Writes a record, for $QIO or for RMS. */
  write(text: string, control: CarriageControl): void {
    const output = this.#context.part(TerminalOutput);
    if (this.#stream === 'output') output.write(text, control);
    else output.errorText(control.postfix === 0 ? text : `${text}\n`);
  }

  #write({ code, modifiers, parameters, request }: IoRequest): void {
    const [address, length, , carriageControl] = parameters;
    const text = this.#context.memory.text(address, length & 0xffff);
    const output = this.#context.part(TerminalOutput);
    const unformatted = code === IO.WRITEPBLK || (modifiers & IO.M_NOFORMAT && carriageControl === 0);
    if (unformatted && this.#stream === 'output') output.unformatted(text);
    else this.write(text, writeControl(carriageControl));
    request.complete(SS.NORMAL, text.length);
  }

  /** The terminator follows the text in the buffer, if there is room. */
  #read(io: IoRequest): void {
    const { memory } = this.#context;
    const [buffer] = io.parameters;
    const options = readOptions(memory, io);
    if (!memory.canWrite(buffer, options.size)) fail(SS.ACCVIO);
    this.#context.part(TerminalInput).queueRead(io.channel, options, ({ status, text, terminator }) => {
      const stored = (text + terminator).slice(0, options.size);
      if (memory.canWrite(buffer, stored.length)) memory.setText(buffer, stored);
      const cut = stored.length < text.length + terminator.length && terminator.length > 1;
      const code = terminator === '' ? 0 : terminator.charCodeAt(0);
      io.request.complete(
        cut ? SS.PARTESCAPE : status,
        text.length,
        code | ((stored.length - text.length) << 16),
      );
    });
  }

  #senseMode({ modifiers, parameters: [buffer, length], request }: IoRequest): void {
    const { memory } = this.#context;
    if (modifiers & IO.M_TYPEAHDCNT) {
      const keys = this.#context.part(TerminalInput).typeAhead();
      memory.setLong(buffer, Math.min(keys.length, 0xffff) | ((keys.charCodeAt(0) || 0) << 16));
      memory.setLong(buffer + 4, 0);
    } else if (buffer !== 0) {
      const traits = this.describe();
      memory.setLong(buffer, traits.class | (traits.type << 8) | (traits.bufferSize << 16));
      memory.setLong(buffer + 4, traits.dependent);
      if (length >= LONG_MODE_BUFFER) memory.setLong(buffer + 8, traits.extended);
    }
    request.complete(SS.NORMAL, LINE_SPEED);
  }

  #setMode(io: IoRequest): void {
    const { memory } = this.#context;
    const [buffer, length] = io.parameters;
    if (io.modifiers & (IO.M_CTRLCAST | IO.M_CTRLYAST | IO.M_OUTBAND)) this.#setKeyAst(io);
    else if (io.modifiers & IO.M_FMODIFIERS) fail(SS.UNSUPPORTED);
    else {
      const characteristics = this.#context.part(TerminalCharacteristics);
      characteristics.basic = memory.long(buffer + 4);
      characteristics.type = memory.byte(buffer + 1);
      characteristics.width = memory.word(buffer + 2);
      if (length >= LONG_MODE_BUFFER) characteristics.extended = memory.long(buffer + 8);
    }
    io.request.complete(SS.NORMAL, LINE_SPEED);
  }

  /** A routine address of 0 takes the request back. */
  #setKeyAst({ channel, modifiers, parameters: [routine, parameter] }: IoRequest): void {
    const asts = this.#context.part(TerminalInput).astsOf(channel);
    if (modifiers & IO.M_OUTBAND) {
      const mask = routine === 0 ? 0 : this.#context.memory.long(parameter + 4);
      asts.outOfBand = { routine, mask, include: (modifiers & IO.M_INCLUDE) !== 0 };
    } else
      asts[modifiers & IO.M_CTRLCAST ? 'controlC' : 'controlY'] =
        routine === 0 ? undefined : { routine, parameter };
  }
}
