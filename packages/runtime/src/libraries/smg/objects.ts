import { LIB, SMG_STATUS, SS } from '@vaxkit/starlet';
import type { KeyTable } from './input/key-table';
import type { VirtualKeyboard } from './input/virtual-keyboard';
import { MAX_DISPLAY_CELLS, MAX_OBJECTS, MAX_TOTAL_CELLS } from './limits';
import type { Display } from './model/display';
import type { Menu } from './model/menu';
import type { Pasting } from './model/pasting';
import type { Screen } from './output/screen';
import { asVideo } from './output/video-screen';
import type { Subprocess } from './subprocess';
import { Lifecycle } from '../../core/calls/lifecycle';
import type { Context } from '../../core/context';
import { fail, Failure } from '../../core/routine';
import { attempt } from '../../rms/files/file-errors';
import { OpenFiles } from '../../rms/files/open-files';

/** The objects of one kind, by the identifiers that the program knows them by. None is ever used twice. */
class Registry<T> {
  readonly #context: Context;
  #nextId: number;
  readonly #unknownStatus: number;
  readonly #objects = new Map<number, T>();

  constructor(context: Context, nextId: number, unknownStatus: number) {
    this.#context = context;
    this.#nextId = nextId;
    this.#unknownStatus = unknownStatus;
  }

  get all(): T[] {
    return [...this.#objects.values()];
  }

  /** Makes an object, and stores its identifier at an address. */
  add(address: number, make: (id: number) => T): T {
    if (this.#objects.size >= MAX_OBJECTS) fail(LIB.INSVIRMEM);
    // A bad address must fail the routine before anything is made.
    this.#context.memory.setLong(address, this.#context.memory.long(address));
    const id = this.#nextId++;
    const object = make(id);
    this.#objects.set(id, object);
    this.#context.memory.setLong(address, id);
    return object;
  }

  /** The one whose identifier is at an address. */
  at(address: number): T {
    return this.#objects.get(this.#context.memory.long(address)) ?? fail(this.#unknownStatus);
  }

  /** 0 for none. */
  idOf(object: T | undefined): number {
    return [...this.#objects].find(([, other]) => other === object)?.[0] ?? 0;
  }

  remove(object: T): void {
    this.#objects.delete(this.idOf(object));
  }
}

/** All that an image has made with SMG$. What is left is deleted when it exits. */
export class Objects {
  readonly screens: Registry<Screen>;
  readonly displays: Registry<Display>;
  readonly keyboards: Registry<VirtualKeyboard>;
  readonly keyTables: Registry<KeyTable>;
  readonly menus = new WeakMap<Display, Menu>();
  readonly subprocesses = new Map<Display, Subprocess>();

  constructor(context: Context) {
    // The kinds are numbered far apart, so that an identifier of the wrong kind is noticed.
    this.screens = new Registry(context, 1, SMG_STATUS.INVPAS_ID);
    this.displays = new Registry(context, 0x100000, SMG_STATUS.INVDIS_ID);
    this.keyboards = new Registry(context, 0x20000000, SMG_STATUS.INVKBD_ID);
    this.keyTables = new Registry(context, 0x30000000, SMG_STATUS.INVKTB_ID);
    // The last to be set up is the first to be run down, and the files must still be open for us.
    context.part(OpenFiles);
    context.part(Lifecycle).atRundown(() => {
      const result = attempt(() => {
        for (const display of this.subprocesses.keys()) this.deleteSubprocess(display);
        for (const keyboard of this.keyboards.all) keyboard.close();
        for (const screen of this.screens.all) {
          screen.leave();
          screen.close();
        }
      });
      return result instanceof Failure ? result.status : SS.NORMAL;
    });
  }

  /** Fails unless a display of this size can be made, or can replace `old`. */
  checkRoom(rows: number, columns: number, old?: Display): void {
    if (rows < 1 || columns < 1) fail(SMG_STATUS.INVARG);
    const others = this.displays.all.filter((display) => display !== old);
    const total = others.reduce((sum, { grid }) => sum + grid.rows * grid.columns, rows * columns);
    if (rows * columns > MAX_DISPLAY_CELLS || total > MAX_TOTAL_CELLS) fail(LIB.INSVIRMEM);
  }

  /** Each place where a display is pasted. */
  placesOf(display: Display): { screen: Screen; pasting: Pasting }[] {
    return this.screens.all.flatMap((screen) => {
      const pasting = screen.pasteboard.pastingOf(display);
      return pasting ? [{ screen, pasting }] : [];
    });
  }

  /** Shows what has changed in a display's text, and where its cursor is. `reshaped` if more than its text has. */
  show(display: Display, reshaped = false): void {
    if (display.isBatched && !reshaped) return;
    const changed = display.grid.takeChanges();
    for (const { screen, pasting } of this.placesOf(display)) {
      const { pasteboard } = screen;
      const rowOf = (row: number): number => pasting.locate({ row, column: 1 }).row;
      if (reshaped) pasteboard.outdate();
      else if (changed) pasteboard.outdate({ top: rowOf(changed.top), bottom: rowOf(changed.bottom) });
      pasteboard.followCursor(pasting);
      screen.refresh();
    }
  }

  /** As `show`, but past any buffering: for an echo. */
  showAtOnce(display: Display): void {
    this.show(display);
    for (const { screen } of this.placesOf(display)) asVideo(screen)?.flush();
  }

  beforeInput(): void {
    for (const screen of this.screens.all) screen.beforeInput();
  }

  /** Takes displays off every pasteboard, in one update of each. */
  unpaste(displays: readonly Display[]): void {
    for (const screen of this.screens.all) {
      const { pasteboard } = screen;
      const pasted = displays.filter((display) => pasteboard.pastingOf(display));
      if (pasted.length > 0) screen.removing(() => pasted.forEach((display) => pasteboard.unpaste(display)));
    }
  }

  delete(displays: readonly Display[]): void {
    this.unpaste(displays);
    for (const display of displays) {
      this.deleteSubprocess(display);
      this.displays.remove(display);
    }
  }

  deleteSubprocess(display: Display): void {
    this.subprocesses.get(display)?.delete();
    this.subprocesses.delete(display);
  }
}
