import { DSC, SMG, SMG_STATUS, SS } from '@vaxkit/starlet';
import {
  checkPosition,
  displayAt,
  edit,
  flagsAt,
  renditionAt,
  storeText,
  storeWord,
  takes,
} from './arguments';
import { helpOverMenu, isHelpKey } from './help';
import { keyboardAt } from './keyboards';
import { repaint } from './physical-screen';
import { checkUnbatched, deadlineAt, statusOf } from './reading';
import type { Keystroke, VirtualKeyboard } from '../input/virtual-keyboard';
import { MAX_DISPLAY_CELLS, MAX_MENU_CHOICES } from '../limits';
import type { Display } from '../model/display';
import { type Choice, Menu, type Step } from '../model/menu';
import { Objects } from '../objects';
import { optionalAt, signedAt } from '../../common/arguments';
import { libraryString } from '../../common/strings';
import { readDescriptor } from '../../../core/memory/descriptors';
import { type Call, fail, type RoutineTable, type Task } from '../../../core/routine';

/** In an array's descriptor of one dimension. The stride stands where a contiguous array has its multiplier. */
const ArrayField = { stride: 20, lowerBound: 24, upperBound: 28 } as const;
const ALL_MENU_FLAGS = 0xff;

/** The strings of an array, each with its index. An array that states no bounds counts from 1. */
function choicesAt(call: Call, descriptor: number): Choice[] {
  const { memory } = call;
  const { class: kind, length, pointer } = readDescriptor(memory, descriptor);
  const isContiguous = kind === DSC.K_CLASS_A;
  if (!isContiguous && kind !== DSC.K_CLASS_NCA && kind !== DSC.K_CLASS_VSA) fail(SMG_STATUS.INVARG);
  const stride = isContiguous ? length : signedAt(call, descriptor + ArrayField.stride);
  const hasBounds = !isContiguous || memory.byte(descriptor + DSC.B_AFLAGS) & DSC.M_FL_BOUNDS;
  const first = hasBounds ? signedAt(call, descriptor + ArrayField.lowerBound) : 1;
  const count = hasBounds
    ? signedAt(call, descriptor + ArrayField.upperBound) - first + 1
    : Math.floor(memory.long(descriptor + DSC.L_ARSIZE) / length);
  if (!(count >= 1 && count <= MAX_MENU_CHOICES && count * length <= MAX_DISPLAY_CELLS))
    fail(SMG_STATUS.INVARG);
  return Array.from({ length: count }, (_, index) => {
    const at = pointer + index * stride;
    const text =
      kind === DSC.K_CLASS_VSA
        ? memory.text(at + 2, Math.min(memory.word(at), length))
        : memory.text(at, length);
    return { number: first + index, text };
  });
}

function menuOf(call: Call, display: Display): Menu {
  return call.part(Objects).menus.get(display) ?? fail(SMG_STATUS.INVDIS_ID);
}

function stepOf(code: number): Step | undefined {
  const steps: Readonly<Record<number, Step>> = {
    [SMG.K_TRM_UP]: 'up',
    [SMG.K_TRM_DOWN]: 'down',
    [SMG.K_TRM_LEFT]: 'left',
    [SMG.K_TRM_RIGHT]: 'right',
  };
  return steps[code];
}

interface Selection {
  readonly keyboard: VirtualKeyboard;
  readonly display: Display;
  readonly highlight: number;
  readonly anyKeySelects: boolean;
  readonly deadline?: number;
  /** The help library, or an empty name for none. */
  readonly library: string;
}

/** Moves among the choices until a key or a condition ends that. */
function* select(call: Call, menu: Menu, selection: Selection): Task<Keystroke> {
  const { keyboard, display, highlight, anyKeySelects, deadline, library } = selection;
  const objects = call.part(Objects);
  const selectors: number[] = [
    SMG.K_TRM_CR,
    SMG.K_TRM_DO,
    SMG.K_TRM_SELECT,
    SMG.K_TRM_ENTER,
    SMG.K_TRM_CTRLZ,
  ];
  for (let previous = 0; ;) {
    menu.draw(highlight);
    objects.show(display);
    objects.beforeInput();
    const key = yield* keyboard.keystroke(deadline);
    // At the end of a file, VMS leaves the terminator as the last record made it.
    if (key.status === SMG_STATUS.EOF && !keyboard.file.isTerminal)
      return { ...key, code: previous || key.code };
    const step = stepOf(key.code);
    if (step && previous === SMG.K_TRM_PF1) menu.leap(step);
    else if (step) menu.step(step);
    else if (library !== '' && isHelpKey(key.code))
      yield* helpOverMenu(call, display, keyboard, library, menu.current.text);
    else if (anyKeySelects || key.status !== SS.NORMAL || selectors.includes(key.code)) return key;
    else if (key.code === SMG.K_TRM_CTRLW)
      for (const { screen } of objects.placesOf(display)) repaint(screen);
    previous = key.code;
  }
}

export const menuRoutines: RoutineTable = {
  SMG$CREATE_MENU: takes(2, (call, id, array, type, flags, row, set, complement) =>
    edit(call, id, (display) => {
      if (display.viewport) fail(SMG_STATUS.INVDIS_ID);
      const choices = choicesAt(call, array).filter(({ text }) => /[^ \0]/.test(text));
      const top = checkPosition(display, { row: optionalAt(call, row, display.region.top), column: 1 }).row;
      const options = {
        type: optionalAt(call, type, SMG.K_BLOCK),
        flags: flagsAt(call, flags, ALL_MENU_FLAGS),
        rows: { top, bottom: top > display.region.bottom ? display.grid.rows : display.region.bottom },
        rendition: renditionAt(call, display, set, complement),
      };
      if (choices.length === 0 || options.type < SMG.K_BLOCK || options.type > SMG.K_HORIZONTAL)
        fail(SMG_STATUS.INVARG);
      const menu = new Menu(display, choices, options);
      call.part(Objects).menus.set(display, menu);
      menu.draw();
    }),
  ),

  SMG$DELETE_MENU: takes(1, (call, id, flags) =>
    edit(call, id, (display) => {
      const { rows } = menuOf(call, display);
      if (flagsAt(call, flags, ALL_MENU_FLAGS) & SMG.M_ERASE_MENU)
        display.erase({ ...display.grid.area, ...rows });
      call.part(Objects).menus.delete(display);
    }),
  ),

  SMG$SELECT_FROM_MENU: takes(
    3,
    (call, keyboardId, id, number, first, flags, library, timeout, code, string, set, complement) => {
      const [objects, keyboard, display] = [
        call.part(Objects),
        keyboardAt(call, keyboardId),
        displayAt(call, id),
      ];
      const menu = menuOf(call, display);
      const options = flagsAt(call, flags, ALL_MENU_FLAGS);
      if (display.viewport) fail(SMG_STATUS.INVDIS_ID);
      if (objects.placesOf(display).length === 0) fail(SMG_STATUS.NOTPASTED);
      checkUnbatched(call, display);
      const selection = {
        keyboard,
        display,
        highlight:
          set === 0 && complement === 0
            ? menu.rendition ^ SMG.M_REVERSE
            : renditionAt(call, display, set, complement),
        anyKeySelects: (options & SMG.M_RETURN_IMMED) !== 0,
        deadline: deadlineAt(call, keyboard, timeout),
        library: libraryString(call, library).trim(),
      };
      return keyboard.exclusively(function* () {
        if (!menu.start(first === 0 ? undefined : call.memory.word(first))) return SMG_STATUS.INVARG;
        const key = yield* select(call, menu, selection);
        if (options & SMG.M_REMOVE_ITEM && key.status === SS.NORMAL) {
          menu.removeCurrent();
          menu.draw();
          objects.show(display);
        }
        call.memory.setWord(number, menu.current.number);
        storeWord(call, code, key.code);
        storeText(call, string, menu.current.text);
        return statusOf(key);
      });
    },
  ),
};
