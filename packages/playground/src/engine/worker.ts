import type { Diagnostic } from '@vaxkit/diagnostics';
import { expose, proxy, type ProxyMarked } from 'comlink';
import type { Project } from '../project/project';
import { Checker } from './checker';
import { Editing } from './editing';
import type { ScreenSize } from './remote-terminal';
import { type Listener, Runner } from './runner';

/** The page starts one worker to check as you type, and a new one for each run. */
export interface Engine {
  readonly checker: Checker & ProxyMarked;
  readonly editing: Editing & ProxyMarked;
  start(
    project: Project,
    size: ScreenSize,
    listener: Listener,
  ): Promise<(Runner & ProxyMarked) | Diagnostic[]>;
}

const engine: Engine = {
  checker: proxy(new Checker()),
  editing: proxy(new Editing()),
  async start(project, size, listener) {
    const started = await Runner.start(project, size, listener);
    return Array.isArray(started) ? started : proxy(started);
  },
};

expose(engine);
