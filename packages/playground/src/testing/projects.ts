import type { Listener } from '../engine/runner';
import { Runner } from '../engine/runner';
import type { Project } from '../project/project';

/** A project whose main routine is these lines. The first of them is line 2. */
export function projectOf(...lines: string[]): Project {
  const contents = ['\t.ENTRY\tMAIN,^M<>', ...lines.map((line) => `\t${line}`), '\t.END\tMAIN', ''].join(
    '\n',
  );
  return { name: 'demo', files: [{ name: 'main.mar', contents }] };
}

export const lineOf = (line: number) => ({ file: 'main.mar', line });

/** A run that has not moved, and what its screen shows. */
export async function started(project: Project, listener: Partial<Listener> = {}) {
  const screen = { text: '' };
  const show = async (text: string) => void (screen.text += text);
  const runner = await Runner.start(project, { columns: 80, rows: 24 }, { show, progress() {}, ...listener });
  if (Array.isArray(runner)) throw new Error(JSON.stringify(runner));
  return { runner, screen };
}
