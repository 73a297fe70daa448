import { PAGE_BYTES, PAGE_OFFSET_MASK } from '../../memory';
import {
  FLAGS,
  LISTENED_TO,
  LOW_SLOTS_BYTES,
  REACH,
  READ_TAG,
  tableOf,
  WRITE_TAG,
} from '../../memory/translation-buffer';
import { TRANSLATION_TABLE_COUNT } from '../../state/layout';
import { i32, when, type Code } from '../../wasm';
import type { Builder } from '../emit/builder';
import { slotCode } from '../emit/memory-access';

/**
 * As `TranslationBuffer.flushPage`, where slots are scattered. It bails out if the page may hold compiled code, or has
 * one of the slots in which a zero tag is not empty.
 */
export function flushPage(b: Builder, address: Code): void {
  const space = { ...b.space, scatterMask: -1, tableOffset: 0 };
  const page = b.value(i32.and(address, ~PAGE_OFFSET_MASK));
  const previous = b.value(i32.sub(page, PAGE_BYTES));
  const slot = b.value(slotCode(space, page));
  const slotBefore = b.value(slotCode(space, previous));
  b.bailIf(i32.ltU(slot, LOW_SLOTS_BYTES));
  b.bailIf(i32.and(i32.load(slot, tableOf(0) + FLAGS), LISTENED_TO));
  for (let mode = 0; mode < TRANSLATION_TABLE_COUNT; mode++) {
    const table = tableOf(mode);
    const evict = [READ_TAG, WRITE_TAG].map((tag) => [
      i32.store(slot, 0, table + tag),
      // The page before must stop reaching into this one.
      when(
        i32.eq(i32.load(slotBefore, table + tag), previous),
        i32.store(slotBefore, i32.sub(previous, PAGE_BYTES), table + tag),
      ),
    ]);
    b.effect(when(i32.ltU(i32.sub(page, i32.load(slot, table + READ_TAG)), REACH), evict));
  }
}
