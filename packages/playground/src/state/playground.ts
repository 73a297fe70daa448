import { computed, effect, type ReadonlySignal, untracked } from '@preact/signals';
import type { Remote } from 'comlink';
import type { Inspection } from '../engine/inspection';
import type { Sample } from '../project/project';
import { Refusal } from '../project/refusal';
import { Shelf } from '../project/shelf';
import { Builds } from './builds';
import { connector } from './connection';
import { Dialogs } from './dialogs';
import { Navigation } from './navigation';
import { Notices } from './notices';
import { Screen } from './screen';
import { Selection } from './selection';
import { Session } from './session';
import { Settings } from './settings';
import { SlowRun } from './slow-run';
import { Workspace } from './workspace';

/** All of the page's state. The views read it, and call its methods. */
export interface Playground {
  readonly settings: Settings;
  readonly notices: Notices;
  readonly dialogs: Dialogs;
  readonly workspace: Workspace;
  readonly navigation: Navigation;
  readonly selection: Selection;
  readonly builds: Builds;
  readonly screen: Screen;
  readonly session: Session;
  readonly slowRun: SlowRun;
  /** Whom the panes ask: the paused program if there is one, or else the latest build. It is new whenever the answers may be. */
  readonly subject: ReadonlySignal<
    { readonly inspection: Remote<Inspection>; readonly isLive: boolean } | undefined
  >;
}

export async function createPlayground(
  samples: readonly Sample[],
  workerSource: string,
): Promise<Playground> {
  const storage = permittedStorage();
  const settings = new Settings(storage);
  const notices = new Notices();
  const dialogs = new Dialogs();
  const workspace = new Workspace(new Shelf(storage), samples[0].project);
  const navigation = new Navigation(workspace, samples, settings, notices, dialogs);
  await navigation.start();

  const connect = connector(workerSource, (error) => notices.report(error));
  const selection = new Selection(workspace);
  const builds = new Builds(workspace, connect());
  const screen = new Screen();
  const session = new Session(workspace, screen, connect);
  const latestStop = computed(() => (session.isStale.value ? undefined : session.snapshot.value));
  const subject = computed(() => {
    if (latestStop.value && session.runner) return { inspection: session.runner, isLive: true };
    return builds.latest.value && { inspection: builds.checker, isLive: false };
  });
  const playground = {
    settings,
    notices,
    dialogs,
    workspace,
    navigation,
    selection,
    builds,
    screen,
    session,
    slowRun: new SlowRun(session, settings),
    subject,
  };
  followRun(playground);
  followBrowser(playground);
  return playground;
}

/** Merely to look at localStorage throws where the browser forbids it. */
function permittedStorage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

/** Brings into view whatever the run needs the user to see. */
function followRun({ workspace, session, selection, screen }: Playground): void {
  screen.takesTab = () => session.isBusy.value;
  effect(() => {
    void workspace.opening.value;
    selection.document.value = 'source';
    selection.console.value = 'terminal';
    selection.data.value = 'image';
    selection.isTerminalTall.value = false;
    selection.memory.value = { expression: '', offset: 0 };
  });
  effect(() => {
    const source = session.snapshot.value?.next?.source;
    untracked(() => {
      if (!source || session.isStale.value) return;
      selection.goTo(source, { focus: false });
      if (!session.previous.value && selection.data.value === 'image') selection.data.value = 'stack';
    });
  });
}

function followBrowser({ workspace, settings, notices, screen }: Playground): void {
  addEventListener('storage', ({ key }) => {
    const id = Shelf.idOfKey(key);
    if (id !== undefined) workspace.follow(id);
  });
  addEventListener('beforeunload', (event) => workspace.isUnsaved.value && event.preventDefault());
  // An action that cannot be done throws, and its reason is shown from here. Only a bug goes on to the console.
  function report(event: Event, error: unknown): void {
    if (error) notices.report(error);
    if (error instanceof Refusal) event.preventDefault();
  }
  addEventListener('error', (event) => report(event, event.error));
  addEventListener('unhandledrejection', (event) => report(event, event.reason));
  effect(() => {
    document.title = `${workspace.project.value.name} · vaxkit playground`;
    document.documentElement.dataset.theme = settings.values.value.theme;
    screen.forScreenReader = settings.values.value.screenReader;
  });
}
