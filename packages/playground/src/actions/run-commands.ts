import { hasErrors } from '@vaxkit/diagnostics';
import type { Move } from '../engine/runner';
import type { Playground } from '../state/playground';

export interface Command {
  readonly label: string;
  readonly description: string;
  /** Such as `Shift+F11`. */
  readonly key: string;
  readonly isEnabled: boolean;
  run(): void;
}

export type CommandName = 'run' | 'slow' | 'pause' | 'stop' | 'restart' | Exclude<Move, 'go'>;

/** The commands that drive a program, as they stand at this moment. */
export function runCommands(playground: Playground): Record<CommandName, Command> {
  const { session, slowRun } = playground;
  const isBusy = session.isBusy.value;
  const isPaused = session.isPaused.value;
  const canGoBack = session.live.value?.canGoBack ?? false;
  const command = (
    label: string,
    key: string,
    description: string,
    isEnabled: boolean,
    work: () => unknown,
  ): Command => ({
    label,
    key,
    description,
    isEnabled,
    run() {
      slowRun.stop();
      void work();
    },
  });
  const forward = (move: Move) => () => (isPaused ? session.move(move) : start(playground, move !== 'go'));
  const canStop = isBusy || session.snapshot.value?.next !== undefined;
  return {
    run: command(
      session.shown.value?.next ? 'Continue' : 'Run',
      'Ctrl+Enter',
      'Run, or continue, to a breakpoint or the end',
      !isBusy,
      forward('go'),
    ),
    slow: command(
      'Run slowly',
      'Shift+F10',
      'Run an instruction at a time, to watch it',
      !isBusy && !slowRun.isOn.value,
      async () => {
        if (!isPaused) await start(playground, true);
        await slowRun.start();
      },
    ),
    pause: command(
      'Pause',
      'F8',
      'Pause a running program',
      session.phase.value === 'running' || slowRun.isOn.value,
      () => session.pause(),
    ),
    stop: command('Stop', 'Shift+F8', 'End the program', canStop, () => session.stop()),
    restart: command('Restart', 'Ctrl+Shift+Enter', 'Run again from the start', true, () =>
      start(playground, false),
    ),
    over: command('Step over', 'F10', 'Run one line, with any call that it makes', !isBusy, forward('over')),
    into: command('Step into', 'F11', 'Run one instruction, entering a call', !isBusy, forward('into')),
    out: command('Step out', 'Shift+F11', 'Run until this routine returns', isPaused, forward('out')),
    back: command('Step back', 'F7', 'Undo one instruction', canGoBack, () => session.move('back')),
    rewind: command('Run backwards', 'Shift+F7', 'Go back to a breakpoint or the start', canGoBack, () =>
      session.move('rewind'),
    ),
  };
}

async function start({ session, selection, builds }: Playground, paused: boolean): Promise<void> {
  selection.console.value = 'terminal';
  if (builds.latest.peek()?.isFullScreen && !selection.isTerminalTall.peek()) {
    selection.isTerminalTall.value = true;
    // The program asks the terminal's size only once. The page is laid out in one frame, and the terminal fitted by the next.
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
  }
  await session.start({ paused });
  if (session.phase.value === 'failed' && hasErrors((await builds.settle()).diagnostics)) {
    selection.console.value = 'problems';
  }
}
