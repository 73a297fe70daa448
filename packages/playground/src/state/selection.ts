import { batch, signal } from '@preact/signals';
import type { Workspace } from './workspace';

export type DocumentView = 'source' | 'listing' | 'map';
export type ConsoleTab = 'terminal' | 'problems';
export type DataTab = 'stack' | 'memory' | 'symbols' | 'image';

/** Both count from 1. */
export interface Cursor {
  readonly line: number;
  readonly column: number;
}

/** What the user is looking at in each part of the page. */
export class Selection {
  readonly document = signal<DocumentView>('source');
  readonly console = signal<ConsoleTab>('terminal');
  /** The terminal has been made tall enough for a full-screen program, whatever height the user gave it. */
  readonly isTerminalTall = signal(false);
  readonly data = signal<DataTab>('image');
  readonly cursor = signal<Cursor>({ line: 1, column: 1 });
  /** Asks the editor to move its cursor. */
  readonly destination = signal<(Cursor & { readonly focus: boolean }) | undefined>(undefined);
  /** What the memory pane shows. Without an expression, that is the program's data. */
  readonly memory = signal({ expression: '', offset: 0 });

  constructor(private readonly workspace: Workspace) {}

  showFile(file: string): void {
    batch(() => {
      this.workspace.show(file);
      this.document.value = 'source';
    });
  }

  /** Does nothing for a file that the project does not have, such as a system macro. */
  goTo(place: { readonly file: string } & Partial<Cursor>, { focus = true } = {}): void {
    const { file, line = 1, column = 1 } = place;
    if (!this.workspace.files.peek().some(({ name }) => name === file)) return;
    batch(() => {
      if (focus) this.showFile(file);
      else this.workspace.show(file);
      this.destination.value = { line, column, focus };
    });
  }

  showMemory(expression: string): void {
    batch(() => {
      this.memory.value = { expression, offset: 0 };
      this.data.value = 'memory';
    });
  }
}
