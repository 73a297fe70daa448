import type { FileTree } from '@vaxkit/toolchain';
import { PROJECT_FILE } from '@vaxkit/toolchain/internal';
import type { Finding } from './diagnostics/finding';
import { buildFindings, carriedOver, checkerFindings } from './diagnostics/findings';
import { format, type FormatOptions } from './format/format';
import { type Completion, type Completions, completions, helpOnCompletion } from './help/completion';
import type { Help } from './help/help';
import { type Hover, hover } from './help/hover';
import { type SignatureHelp, signatureHelp } from './help/signature-help';
import { MAX_LINES_CHECKED_AT_ONCE } from './limits';
import type { Analysis } from './modules/analysis';
import { Catalog } from './modules/catalog';
import { Files } from './modules/files';
import { type ClassifiedToken, classify } from './names/colours';
import { type DefinitionLocation, definitionsOf } from './names/definitions';
import { linkUsesOf } from './names/link-uses';
import { modulesSharing, type Occurrence, occurrencesIn } from './names/occurrences';
import { rename, type Renamed } from './names/rename';
import {
  type DocumentSymbol,
  documentSymbols,
  findSymbols,
  type Fold,
  folds,
  type FoundSymbol,
} from './names/structure';
import { meaningOf, type Subject } from './names/subjects';
import { distinct, type Position, type Range, rangeOf, type TextEdit } from './positions';

/** A name at a position, and what it stands for. */
interface Target {
  readonly analysis: Analysis;
  readonly subjects: readonly Subject[];
  readonly range: Range;
}

/**
 * Answers an editor's questions about the MACRO sources in some folders. Files are named by their paths in the tree.
 * Nothing is done in the background: the answers that span modules wait for `index`, and the others use as much of
 * the index as there is.
 */
export class Workspace {
  readonly #files: Files;
  readonly #catalog: Catalog;
  readonly #folders = new Set<string>();
  /** The checker's last findings in each open file, and the text that they were made for. */
  readonly #checked = new Map<
    string,
    { readonly lines: readonly string[]; readonly findings: readonly Finding[] }
  >();

  /** The tree's `read` must not throw. */
  constructor(tree: FileTree, folders: readonly string[] = []) {
    this.#files = new Files(tree);
    this.#catalog = new Catalog(this.#files);
    for (const folder of folders) this.addFolder(folder);
  }

  /** Adds the sources in a folder, and in those below it, to what `index` reads. */
  addFolder(folder: string): void {
    this.#folders.add(folder);
    this.#catalog.addFolder(folder);
  }

  /** Undoes `addFolder`. The sources of the other folders are then indexed afresh. */
  removeFolder(folder: string): void {
    if (!this.#folders.delete(folder)) return;
    this.#catalog.clear();
    for (const other of this.#folders) this.#catalog.addFolder(other);
  }

  /** Gives a file a text that stands in for the stored one, at first and after each edit. The sources beside it are indexed too. */
  open(file: string, text: string): void {
    const isSame = this.#files.isOpen(file) && this.#files.read(file) === text;
    if (isSame) return;
    this.#files.open(file, text);
    this.#catalog.addFolder(this.#files.folderOf(file), 0);
    this.changed(file);
  }

  close(file: string): void {
    this.#files.close(file);
    this.#checked.delete(file);
    this.changed(file);
  }

  /** Says that a stored file has been written or, with `isMoved`, that a file or a folder has come or gone. */
  changed(file: string, isMoved = false): void {
    if (isMoved || this.#files.nameOf(file) === PROJECT_FILE) this.#catalog.changeAll();
    this.#catalog.change(file);
  }

  /** Assembles each module that is new or has changed. It lets other events run every few milliseconds. */
  index(): Promise<void> {
    return this.#catalog.index();
  }

  /**
   * Undefined symbols are among them only once the folders have been indexed. With `isHurried`, a long source is not
   * checked again: the checker's last findings stand, as far as their lines have not been edited.
   */
  diagnostics(file: string, { isHurried = false }: { readonly isHurried?: boolean } = {}): Finding[] {
    const analysis = this.#analysisOf(file);
    const { lines } = analysis.source;
    let checked = this.#checked.get(file) ?? { lines: [], findings: [] };
    if (!isHurried || lines.length <= MAX_LINES_CHECKED_AT_ONCE)
      checked = { lines, findings: analysis.derived(checkerFindings) };
    if (this.#files.isOpen(file)) this.#checked.set(file, checked);
    const ofChecker =
      checked.lines === lines ? checked.findings : carriedOver(checked.findings, checked.lines, lines);
    return [...buildFindings(this.#catalog, analysis), ...ofChecker];
  }

  hover(file: string, position: Position): Hover | undefined {
    return hover(this.#catalog, this.#analysisOf(file), position);
  }

  completions(file: string, position: Position): Completions | undefined {
    return completions(this.#catalog, this.#analysisOf(file), position);
  }

  helpOn(file: string, completion: Completion): Help | undefined {
    return helpOnCompletion(this.#catalog, this.#analysisOf(file), completion);
  }

  signatureHelp(file: string, position: Position): SignatureHelp | undefined {
    return signatureHelp(this.#analysisOf(file), position);
  }

  /** The range of the symbol, label, macro, psect or formal argument at a position. */
  nameAt(file: string, position: Position): Range | undefined {
    return this.#targetAt(file, position)?.range;
  }

  async definitions(file: string, position: Position): Promise<DefinitionLocation[]> {
    const target = this.#targetAt(file, position);
    if (!target) return [];
    const find = (): DefinitionLocation[] => definitionsOf(this.#catalog, target.analysis, target.subjects);
    const own = find();
    if (own.some((location) => location.extract ?? target.analysis.reads.includes(location.file))) return own;
    await this.index();
    return find();
  }

  /** Where the name at a position is written in the same file. */
  highlights(file: string, position: Position): Occurrence[] {
    const target = this.#targetAt(file, position);
    return target ? occurrencesIn(target.analysis, target.subjects, [file]) : [];
  }

  async references(file: string, position: Position, signal?: AbortSignal): Promise<Occurrence[]> {
    const target = this.#targetAt(file, position);
    if (!target) return [];
    const modules: string[] = [];
    const found: (readonly Occurrence[])[] = [];
    const { analysis: start, subjects } = target;
    for await (const { analysis, occurrences } of modulesSharing(this.#catalog, start, subjects, signal)) {
      modules.push(analysis.file);
      found.push(occurrences);
    }
    const { written } = linkUsesOf(this.#catalog, modules, subjects[0]);
    return distinct([...found.flat(), ...written.map((location) => ({ ...location, isDefinition: false }))]);
  }

  /** It changes no file, and is refused unless every module would still make the same code. */
  async rename(file: string, position: Position, name: string, signal?: AbortSignal): Promise<Renamed> {
    const target = this.#targetAt(file, position);
    if (!target) return { refusal: 'there is no name here that can be renamed' };
    return rename(this.#catalog, target.analysis, target.subjects, name, signal);
  }

  documentSymbols(file: string): readonly DocumentSymbol[] {
    return this.#analysisOf(file).derived(documentSymbols);
  }

  async findSymbols(query: string): Promise<FoundSymbol[]> {
    await this.index();
    return findSymbols(this.#catalog, query);
  }

  folds(file: string): Fold[] {
    return folds(this.#analysisOf(file));
  }

  /** The tokens of a file, in order. */
  classify(file: string): ClassifiedToken[] {
    return classify(this.#analysisOf(file));
  }

  /** Edits that put the lines in the usual columns. They never change the object module. */
  format(file: string, options: FormatOptions = {}): TextEdit[] {
    return format(this.#files, this.#analysisOf(file), options);
  }

  #analysisOf(file: string): Analysis {
    return this.#catalog.analysisOf(file);
  }

  #targetAt(file: string, position: Position): Target | undefined {
    const analysis = this.#analysisOf(file);
    const word = analysis.source.wordAt(position);
    const meaning = word && meaningOf(analysis, file, word);
    return meaning && { analysis, subjects: meaning.subjects, range: rangeOf(word) };
  }
}
