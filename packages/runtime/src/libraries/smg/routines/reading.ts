// The routines that read from a virtual keyboard.
import { SMG, SMG_STATUS, SS, TRM, TT, TT2 } from '@vaxkit/starlet';
import { countAt, displayAt, edit, flagsAt, storeText, storeWord, styleAt, takes } from './arguments';
import { keyboardAt } from './keyboards';
import { DisplayEcho, type Echo, NO_ECHO, TerminalEcho } from '../input/echo';
import { readField } from '../input/field-read';
import { type LineRequest, readLine } from '../input/line-read';
import type { Keystroke, VirtualKeyboard } from '../input/virtual-keyboard';
import { MAX_INPUT_LENGTH } from '../limits';
import { isControl, styled } from '../model/cell';
import type { Display } from '../model/display';
import { plainText, putCharacters } from '../model/writing';
import { Objects } from '../objects';
import { Vt100 } from '../terminal/vt100';
import { withDescriptor } from '../../common/action-routine';
import { optionalAt } from '../../common/arguments';
import { libraryString } from '../../common/strings';
import { callBack } from '../../../core/calls/call-back';
import { isSuccess } from '../../../core/condition-value';
import { type Call, fail, type RoutineTable, type Task } from '../../../core/routine';
import { terminatorMask } from '../../../devices/read-options';
import { TerminalCharacteristics } from '../../../devices/terminal-characteristics';
import { TerminalOutput } from '../../../devices/terminal-output';

/** The addresses of the arguments that say where and how a read shows. */
interface Place {
  readonly prompt: number;
  readonly displayId: number;
  readonly set: number;
  readonly complement: number;
}

const LAST_CHARACTER = 0xff;
/** The terminal's report of a press of a mouse button: its number from 0, the column and the row. */
const BUTTON_REPORT = /^.\[<([012]);(\d+);(\d+)M$/;

export function deadlineAt(call: Call, keyboard: VirtualKeyboard, timeout: number): number | undefined {
  return keyboard.deadline(timeout === 0 ? undefined : countAt(call, timeout, 0));
}

/** Input cannot be taken in a display whose changes would not show. */
export function checkUnbatched(call: Call, display: Display): void {
  const places = call.part(Objects).placesOf(display);
  if (display.isBatched || places.some(({ screen }) => screen.batchLevel > 0)) fail(SMG_STATUS.ILLBATFNC);
}

/** The status of a read of one key, for which Ctrl-Z is the end of file. */
export function statusOf({ status, code }: Keystroke): number {
  return status === SS.NORMAL && code === SMG.K_TRM_CTRLZ ? SMG_STATUS.EOF : status;
}

export function promptIn(call: Call, display: Display, prompt: string, style: number): Echo {
  const objects = call.part(Objects);
  checkUnbatched(call, display);
  const echo = new DisplayEcho(display, prompt, style, () => objects.showAtOnce(display));
  objects.beforeInput();
  return echo;
}

/** Shows the prompt, on screens that are up to date. */
function beginRead(
  call: Call,
  keyboard: VirtualKeyboard,
  { prompt, displayId, set, complement }: Place,
): Echo {
  const text = libraryString(call, prompt);
  if (displayId !== 0) {
    const display = displayAt(call, displayId);
    return promptIn(call, display, text, styleAt(call, display, set, complement));
  }
  if (set !== 0 || complement !== 0) fail(SMG_STATUS.INVARG);
  call.part(Objects).beforeInput();
  return keyboard.file.isTerminal ? new TerminalEcho(call, text) : NO_ECHO;
}

/** What the terminal's characteristics and the kind of keyboard decide. A file's record is taken as it is. */
function withDefaults(
  call: Call,
  keyboard: VirtualKeyboard,
  request: Omit<LineRequest, 'inserting'>,
): LineRequest {
  if (!keyboard.file.isTerminal) {
    const meaningOf: LineRequest['meaningOf'] = (code) => (code === SMG.K_TRM_CR ? 'terminator' : 'data');
    const plain = {
      editing: 'none',
      inserting: true,
      recalls: false,
      isReserved: undefined,
      keyTable: undefined,
    } as const;
    return { ...request, ...plain, meaningOf };
  }
  const { basic, extended } = call.part(TerminalCharacteristics);
  return {
    ...request,
    echoes: request.echoes && !(basic & TT.M_NOECHO),
    upcase: request.upcase || !(basic & TT.M_LOWER),
    editing: request.editing === 'full' && !(extended & TT2.M_EDITING) ? 'erasing' : request.editing,
    inserting: (extended & TT2.M_INSERT) !== 0,
  };
}

/** The control characters, except those from backspace to form feed. */
function isUsualTerminator(code: number): boolean {
  return code < SMG.K_TRM_SPACE && (code < SMG.K_TRM_BS || code > SMG.K_TRM_FF);
}

function terminatorsAt({ memory }: Call, address: number): ((code: number) => boolean) | undefined {
  if (address === 0) return undefined;
  const mask = terminatorMask(memory, memory.word(address), address + 4);
  return (code) => code > LAST_CHARACTER || ((mask.at(code >> 3) ?? 0) & (1 << (code & 7))) !== 0;
}

/** A line as SMG$READ_STRING reads it by default, or undefined if something other than a key has ended the read. */
export function* readReply(call: Call, keyboard: VirtualKeyboard, echo: Echo): Task<string | undefined> {
  const request = withDefaults(call, keyboard, {
    capacity: MAX_INPUT_LENGTH,
    initial: '',
    echoes: true,
    echoesTerminator: true,
    upcase: false,
    editing: 'full',
    recalls: false,
    meaningOf: (key) => (isUsualTerminator(key) ? 'terminator' : key > LAST_CHARACTER ? 'nothing' : 'data'),
  });
  const { status, text } = yield* readLine(keyboard, echo, request);
  return status === SS.NORMAL ? text : undefined;
}

export const readingRoutines: RoutineTable = {
  SMG$READ_KEYSTROKE: takes(2, (call, id, code, prompt, timeout, displayId, set, complement) => {
    const keyboard = keyboardAt(call, id);
    return keyboard.exclusively(function* () {
      const deadline = deadlineAt(call, keyboard, timeout);
      if (prompt === 0 && displayId !== 0) call.part(Objects).show(displayAt(call, displayId));
      const place =
        prompt === 0
          ? { prompt, displayId: 0, set: 0, complement: 0 }
          : { prompt, displayId, set, complement };
      const echo = beginRead(call, keyboard, place);
      const key = yield* keyboard.keystroke(deadline);
      echo.finish(place.displayId !== 0);
      call.memory.setWord(code, key.code);
      return statusOf(key);
    });
  }),

  SMG$READ_STRING: takes(
    2,
    (
      call,
      id,
      result,
      prompt,
      most,
      flags,
      timeout,
      terminators,
      length,
      code,
      displayId,
      initial,
      set,
      complement,
      sequence,
    ) => {
      const keyboard = keyboardAt(call, id);
      const capacity = optionalAt(call, most, MAX_INPUT_LENGTH);
      if (capacity < 0 || capacity > MAX_INPUT_LENGTH) fail(SMG_STATUS.INVMAXLEN);
      const modifiers = optionalAt(call, flags, 0);
      const isReserved = terminatorsAt(call, terminators);
      const lacks = (mask: number): boolean => (modifiers & mask) === 0;
      const edits = lacks(TRM.M_TM_NOEDIT | TRM.M_TM_NOECHO | TRM.M_TM_NOFILTR) && !isReserved;
      const request = withDefaults(call, keyboard, {
        capacity,
        initial: libraryString(call, initial),
        deadline: deadlineAt(call, keyboard, timeout),
        echoes: lacks(TRM.M_TM_NOECHO),
        echoesTerminator: lacks(TRM.M_TM_TRMNOECHO),
        upcase: !lacks(TRM.M_TM_CVTLOW),
        editing: edits ? 'full' : lacks(TRM.M_TM_NOFILTR) ? 'erasing' : 'none',
        recalls: edits && lacks(TRM.M_TM_NORECALL),
        isReserved,
        meaningOf: (key) =>
          !isReserved && (key > LAST_CHARACTER || isUsualTerminator(key)) ? 'terminator' : 'data',
      });
      return keyboard.exclusively(function* () {
        if (!lacks(TRM.M_TM_PURGE)) keyboard.purge();
        const line = yield* readLine(
          keyboard,
          beginRead(call, keyboard, { prompt, displayId, set, complement }),
          request,
        );
        if (request.echoes && line.status === SS.NORMAL) keyboard.recall.add(line.text);
        storeText(call, result, line.text, length);
        storeWord(call, code, line.code);
        storeText(call, sequence, line.sequence);
        return line.status;
      });
    },
  ),

  SMG$READ_COMPOSED_LINE: takes(
    3,
    (
      call,
      id,
      tableId,
      result,
      prompt,
      length,
      displayId,
      flags,
      initial,
      timeout,
      set,
      complement,
      code,
    ) => {
      const keyboard = keyboardAt(call, id);
      const options = flagsAt(call, flags, SMG.M_FUNC_KEYS | SMG.M_NOKEEP | SMG.M_NORECALL);
      const request = withDefaults(call, keyboard, {
        capacity: MAX_INPUT_LENGTH,
        initial: libraryString(call, initial),
        deadline: deadlineAt(call, keyboard, timeout),
        echoes: true,
        echoesTerminator: true,
        upcase: false,
        editing: options & SMG.M_FUNC_KEYS ? 'erasing' : 'full',
        recalls: !(options & SMG.M_NORECALL),
        keyTable: tableId === 0 ? undefined : call.part(Objects).keyTables.at(tableId),
        meaningOf(key) {
          if (key === SMG.K_TRM_CR || key === SMG.K_TRM_CTRLZ) return 'terminator';
          return key > LAST_CHARACTER || (isControl(key) && key !== SMG.K_TRM_HT) ? 'nothing' : 'data';
        },
      });
      return keyboard.exclusively(function* () {
        const line = yield* readLine(
          keyboard,
          beginRead(call, keyboard, { prompt, displayId, set, complement }),
          request,
        );
        if (!(options & SMG.M_NOKEEP) && line.status === SS.NORMAL) keyboard.recall.add(line.text);
        storeText(call, result, line.text, length);
        storeWord(call, code, line.code);
        return line.status;
      });
    },
  ),

  SMG$READ_VERIFY: takes(
    6,
    // prettier-ignore
    (call, id, result, initial, picture, fill, clear, prompt, flags, timeout, _placeholder, offset, code, displayId,
      alternate, alternateId, set, complement, length) => {
      const keyboard = keyboardAt(call, id);
      const alternateText = libraryString(call, alternate);
      const request = {
        initial: libraryString(call, initial),
        picture: libraryString(call, picture),
        fill: libraryString(call, fill),
        clear: libraryString(call, clear),
        offset: countAt(call, offset, 0),
        modifiers: optionalAt(call, flags, 0),
        deadline: deadlineAt(call, keyboard, timeout),
        onFirstKey: () => showAlternate(call, alternateText, alternateId || displayId),
      };
      if (request.initial.length !== request.picture.length) fail(SMG_STATUS.LENNOTEQL);
      if (request.fill.length !== 1 || request.clear.length !== 1) fail(SMG_STATUS.LENMUSONE);
      return keyboard.exclusively(function* () {
        if (request.modifiers & TRM.M_TM_PURGE) keyboard.purge();
        const echo = beginRead(call, keyboard, { prompt, displayId, set, complement });
        const field = yield* readField(keyboard, echo, request);
        storeText(call, result, field.text);
        storeWord(call, code, field.code);
        storeWord(call, length, field.typed);
        return field.status;
      });
    },
  ),

  /** The terminal reports the mouse only during the read. A key ends it too, with a row and a column of 0. */
  SMG$READ_LOCATOR: takes(4, (call, id, row, column, code, timeout, parser) => {
    const keyboard = keyboardAt(call, id);
    return keyboard.exclusively(function* () {
      const deadline = deadlineAt(call, keyboard, timeout);
      call.part(Objects).beforeInput();
      keyboard.setMode(Vt100.reportButtons);
      let key = yield* keyboard.next(deadline);
      while (key.sequence.includes('[<') && !BUTTON_REPORT.test(key.sequence))
        key = yield* keyboard.next(deadline);
      keyboard.setMode(Vt100.ignoreButtons);
      if (parser !== 0 && isSuccess(statusOf(key)))
        return yield* withDescriptor(call, key.sequence, (text) =>
          callBack(call, parser, [id, text, row, column, code]),
        );
      const [, button, x = 0, y = 0] = BUTTON_REPORT.exec(key.sequence)?.map(Number) ?? [];
      storeWord(call, row, y);
      storeWord(call, column, x);
      storeWord(call, code, y === 0 ? key.code : SMG.K_TRM_FIRST_DOWN + button);
      return statusOf(key);
    });
  }),
};

function showAlternate(call: Call, text: string, displayId: number): void {
  if (text === '') return;
  if (displayId === 0) call.part(TerminalOutput).unformatted(text);
  else
    edit(call, displayId, (display) => putCharacters(display, plainText(text, styled(display.rendition()))));
}
