import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildProgram, readReport, type Report } from '../programs';
import type { Session, Suite } from '../suite';
import { bestTime, VAXKIT } from '../timing';

/** A small program, and two larger ones with flat profiles. The JIT is at its worst just after it has compiled one. */
const PROGRAMS = ['compiled', 'routines', 'large'];
const LIMITS = [3e3, 1e4, 1e5, 3e5, 1e6, 1e7, 2e7, 4e7];

export const shortRunsSuite: Suite = {
  name: 'short',
  description: 'The JIT beside the interpreter, on runs that are cut short',
  run: (session) => [
    {
      title: 'Short runs, whole process',
      columns: ['Program', 'Instructions', 'Interpreter ms', 'JIT ms'],
      rows: PROGRAMS.filter((name) => session.only.length === 0 || session.only.includes(name)).flatMap(
        (name) => {
          buildProgram(session.folder, `extra/${name}.mar`, 'boot/plain.mar');
          return LIMITS.map((limit) => {
            const [interpreter, jit] = ['interpreter', 'jit'].map((engine) =>
              measure(session, engine, limit),
            );
            if (
              jit.report.instructions !== limit ||
              JSON.stringify(jit.report) !== JSON.stringify(interpreter.report)
            )
              throw new Error(`The engines differ on ${name} after ${limit} instructions`);
            return [name, limit.toLocaleString('en-US'), interpreter.time.toFixed(0), jit.time.toFixed(0)];
          });
        },
      ),
    },
  ],
};

/** A run that reaches its limit ends in failure, so only the report tells whether it went well. */
function measure({ folder, runs }: Session, engine: string, limit: number): { time: number; report: Report } {
  const report = join(folder, 'report.json');
  rmSync(report, { force: true });
  const args = [
    'run',
    'program.exe',
    '--engine',
    engine,
    '--max-instructions',
    String(limit),
    '--report',
    report,
  ];
  const time = bestTime(runs, () => spawnSync(process.execPath, [VAXKIT, ...args], { cwd: folder }));
  return { time, report: readReport(report) };
}
