import type { VNode } from 'preact';
import { openFiles } from '../actions/local-disk';
import { Splitter } from '../controls/splitter';
import { Banners } from './banners';
import { ConsolePane } from './console/console-pane';
import { usePlayground } from './context';
import { DialogView } from './dialogs/dialog-view';
import { DocumentPane } from './document/document-pane';
import { Inspector } from './inspector/inspector';
import { RegisterStrip } from './register-strip';
import { StatusBar } from './status-bar';
import { Toolbar } from './toolbar/toolbar';

const LEAST_INSPECTOR_WIDTH = 360;
const LEAST_TERMINAL_HEIGHT = 90;
/** Room for a VT100's 24 rows. */
const TALL_TERMINAL_HEIGHT = 470;

export function App(): VNode {
  const playground = usePlayground();
  const { settings, selection } = playground;
  const { inspectorWidth, terminalHeight: chosenHeight } = settings.values.value;
  const terminalHeight = Math.max(chosenHeight, selection.isTerminalTall.value ? TALL_TERMINAL_HEIGHT : 0);
  function onDrop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    void openFiles(playground, files);
  }
  return (
    <div
      class="app"
      style={{ '--inspector-width': `${inspectorWidth}px`, '--terminal-height': `${terminalHeight}px` }}
      onDragOver={(event) => event.dataTransfer?.types.includes('Files') && event.preventDefault()}
      onDrop={onDrop}
    >
      <Toolbar />
      <Banners />
      <main>
        <div class="work">
          <DocumentPane />
          <RegisterStrip />
          <Splitter
            label="Height of the terminal"
            orientation="horizontal"
            size={terminalHeight}
            least={LEAST_TERMINAL_HEIGHT}
            onResize={(size) => {
              selection.isTerminalTall.value = false;
              settings.set({ terminalHeight: size });
            }}
          />
          <ConsolePane />
        </div>
        <Splitter
          label="Width of the machine's panes"
          orientation="vertical"
          size={inspectorWidth}
          least={LEAST_INSPECTOR_WIDTH}
          onResize={(size) => settings.set({ inspectorWidth: size })}
        />
        <Inspector />
      </main>
      <StatusBar />
      <DialogView />
    </div>
  );
}
