// The composition operations: which displays lie where on a pasteboard.
import { SMG, SMG_STATUS, SS } from '@vaxkit/starlet';
import { displayAt, screenAt, storeLongs, takes } from './arguments';
import type { Display } from '../model/display';
import type { Pasting } from '../model/pasting';
import { Objects } from '../objects';
import type { Screen } from '../output/screen';
import { optionalAt } from '../../common/arguments';
import { type Call, fail, type Routine, type RoutineTable } from '../../../core/routine';

export function pastingOf({ pasteboard }: Screen, display: Display): Pasting {
  return pasteboard.pastingOf(display) ?? fail(SMG_STATUS.NOTPASTED);
}

/** What VMS gives for a change that a file will show only in its next snapshot. */
function statusOfMove({ file }: Screen): number {
  return file.isTerminal ? SS.NORMAL : SMG_STATUS.WILUSERMS;
}

function paste(fewest: number, order: 'kept' | 'changed'): Routine {
  return takes(fewest, (call, id, screenId, row, column, topId) => {
    const [display, screen] = [displayAt(call, id), screenAt(call, screenId)];
    if (display.isBatched) fail(SMG_STATUS.ILLBATFNC);
    const { lastOrigin } = display;
    const origin = {
      row: optionalAt(call, row, lastOrigin.row),
      column: optionalAt(call, column, lastOrigin.column),
    };
    const top = topId === 0 ? undefined : pastingOf(screen, displayAt(call, topId));
    if (top?.display === display) fail(SMG_STATUS.INVARG);
    const old = screen.pasteboard.pastingOf(display);
    if (old && order === 'kept') old.origin = origin;
    else screen.pasteboard.paste(display, origin, top);
    display.lastOrigin = origin;
    call.part(Objects).show(display, true);
    return order === 'kept' ? statusOfMove(screen) : SS.NORMAL;
  });
}

/** Gives one of a list, and counts in the context how many have been given. */
function listNext(call: Call, list: [id: number, Pasting][], [context, id, row, column]: number[]): number {
  const index = call.memory.long(context);
  if (index >= list.length) return SMG_STATUS.NOTPASTED;
  const [found, { origin }] = list[index];
  storeLongs(call, [context, index + 1], [id, found], [row, origin.row], [column, origin.column]);
  return SS.NORMAL;
}

export const pastingRoutines: RoutineTable = {
  SMG$PASTE_VIRTUAL_DISPLAY: paste(2, 'changed'),
  SMG$REPASTE_VIRTUAL_DISPLAY: paste(4, 'changed'),
  SMG$MOVE_VIRTUAL_DISPLAY: paste(4, 'kept'),

  SMG$UNPASTE_VIRTUAL_DISPLAY: takes(2, (call, id, screenId) => {
    const [display, screen] = [displayAt(call, id), screenAt(call, screenId)];
    pastingOf(screen, display);
    screen.removing(() => screen.pasteboard.unpaste(display));
    return statusOfMove(screen);
  }),

  SMG$POP_VIRTUAL_DISPLAY: takes(2, (call, id, screenId) => {
    const [lowest, screen] = [displayAt(call, id), screenAt(call, screenId)];
    const { pastings } = screen.pasteboard;
    const popped = pastings.slice(pastings.indexOf(pastingOf(screen, lowest)));
    call.part(Objects).delete(popped.map(({ display }) => display));
  }),

  SMG$CHECK_FOR_OCCLUSION: takes(3, (call, id, screenId, state) => {
    const [display, screen] = [displayAt(call, id), screenAt(call, screenId)];
    call.memory.setLong(state, screen.pasteboard.isOccluded(pastingOf(screen, display)) ? 1 : 0);
  }),

  SMG$GET_PASTING_INFO: takes(3, (call, id, screenId, flags, row, column) => {
    const [display, { pasteboard }] = [displayAt(call, id), screenAt(call, screenId)];
    if (display.isBatched) fail(SMG_STATUS.ILLBATFNC);
    const origin = pasteboard.pastingOf(display)?.origin;
    call.memory.setLong(flags, origin ? SMG.M_DISPLAY_PASTED : 0);
    if (origin) storeLongs(call, [row, origin.row], [column, origin.column]);
  }),

  SMG$LIST_PASTING_ORDER: takes(3, (call, screenId, context, id, row, column) => {
    const { displays } = call.part(Objects);
    const { pastings } = screenAt(call, screenId).pasteboard;
    const list = pastings.map((pasting): [number, Pasting] => [displays.idOf(pasting.display), pasting]);
    return listNext(call, list, [context, id, row, column]);
  }),

  SMG$LIST_PASTEBOARD_ORDER: takes(3, (call, id, context, screenId, row, column) => {
    const objects = call.part(Objects);
    const places = objects.placesOf(displayAt(call, id));
    const list = places.map(({ screen, pasting }): [number, Pasting] => [
      objects.screens.idOf(screen),
      pasting,
    ]);
    return listNext(call, list, [context, screenId, row, column]);
  }),
};
