import type { Processor } from '../processor/processor';
import { addressSpaceOf, directSpaceOf, type Context } from './contract/context';
import {
  FORM_LONGWORDS,
  FORMS,
  KIT_LONGWORDS,
  KITS,
  NO_ROOM,
  NO_TEMPLATE,
  TEMPLATE_HEAD_COUNT,
  TEMPLATE_HEADS,
  TEMPLATES,
  TEMPLATES_END,
  TEMPLATES_LIMIT,
} from './contract/exchange';
import { indexOfCode } from './contract/form';
import { KEY_LONGWORDS, KEY_SPACE } from './contract/template';
import { formOf } from './templates/forms';
import { kitRecord } from './templates/kit';
import { TemplateLibrary, type Spaces } from './templates/library';
import { pack } from './templates/record';
import type { Stock } from './templates/stock';

/** More than the compiler adds after a template, to find it by. */
const LINK_LONGWORDS = 2 * KEY_LONGWORDS;

/** Puts forms, kits and templates where the compiler reads them, each when it is first wanted. Returns their places. */
export class TemplateStore {
  readonly #cpu: Processor;
  readonly #cells: Int32Array;
  readonly #stock: Stock | undefined;
  readonly #library = new TemplateLibrary();
  #spaces: Spaces[] = [];

  constructor(cpu: Processor, stock: Stock | undefined) {
    this.#stock = stock;
    this.#cpu = cpu;
    this.#cells = cpu.state.cells;
    this.#cells[TEMPLATES_END] = TEMPLATES;
  }

  /** Forgets the templates if they take half their room. Not while a batch is compiled. */
  makeRoom(): void {
    if (this.#cells[TEMPLATES_END] >= (TEMPLATES + TEMPLATES_LIMIT) / 2) this.forget();
  }

  /** Forgets the kits and the templates. */
  forget(): void {
    const cells = this.#cells;
    this.#spaces = [];
    cells.fill(0, TEMPLATE_HEADS, TEMPLATE_HEADS + TEMPLATE_HEAD_COUNT);
    cells[TEMPLATES_END] = TEMPLATES;
  }

  addForm(code: number): number {
    const place = FORMS + indexOfCode(code) * FORM_LONGWORDS;
    this.#cells.set(formOf(code, this.#cpu.model), place);
    return place;
  }

  /** The space must be the current one. */
  kitFor(space: Context): number {
    const place = KITS + space * KIT_LONGWORDS;
    if (space in this.#spaces) return place;
    const general = addressSpaceOf(space, this.#cpu.state);
    const usual = directSpaceOf(general, this.#cpu.memory);
    this.#spaces[space] = { general, usual };
    this.#cells.set(pack(kitRecord(general, usual, this.#cpu.hostedSpace !== undefined)), place);
    return place;
  }

  addTemplate(keyPlace: number): number {
    const cells = this.#cells;
    const key = cells.subarray(keyPlace, keyPlace + KEY_LONGWORDS);
    const spaces = this.#spaces[key[KEY_SPACE]];
    const longwords =
      this.#stock?.find(key, spaces.usual) ?? this.#library.record(key, spaces)?.longwords ?? [];
    const place = cells[TEMPLATES_END];
    if (place + longwords.length + LINK_LONGWORDS > TEMPLATES_LIMIT) return NO_ROOM;
    cells.set(longwords, place);
    cells[TEMPLATES_END] += longwords.length;
    return longwords.length > 0 ? place : NO_TEMPLATE;
  }
}
