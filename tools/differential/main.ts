// npm run differential -- [--peer interpreter|simh] [--engine E]... [--model full|subset] [--count N] [--seed N]
import { parseArgs } from 'node:util';
import { MODEL_NAMES } from '@vaxkit/emulator';
import { Campaign, type Tally } from './campaign';
import { SUBJECT_NAMES } from './subject';

const FAILURES_EXPLAINED = 12;
const FAILURES_LISTED = 100;
const PROGRESS_INTERVAL_MS = 30_000;

const { values } = parseArgs({
  options: {
    peer: { type: 'string', default: 'interpreter' },
    engine: { type: 'string', multiple: true },
    model: { type: 'string', default: 'full' },
    count: { type: 'string', default: '10000' },
    seed: { type: 'string', default: '1' },
  },
});

const peer = oneOf('--peer', values.peer, ['interpreter', 'simh']);
const engines = (values.engine ?? SUBJECT_NAMES.filter((engine) => engine !== peer)).map((engine) =>
  oneOf('--engine', engine, SUBJECT_NAMES),
);
const campaign = new Campaign({
  peer,
  engines,
  model: oneOf('--model', values.model, MODEL_NAMES),
  seed: wholeNumber('--seed', values.seed),
  count: wholeNumber('--count', values.count),
});

let lastProgress = Date.now();
const tally = campaign.run((soFar) => {
  if (Date.now() - lastProgress < PROGRESS_INTERVAL_MS) return;
  lastProgress = Date.now();
  console.error(summary(soFar));
});
for (const seed of tally.failures.slice(0, FAILURES_EXPLAINED)) console.log(`${campaign.explain(seed)}\n`);
if (tally.failures.length > 0) {
  console.log(`Seeds that differ: ${tally.failures.slice(0, FAILURES_LISTED).join(' ')}`);
  process.exitCode = 1;
}
console.log(summary(tally));

function summary({ agreed, setAside, failures, instructions }: Tally): string {
  return (
    `${engines.join(', ')} against ${peer}: ${agreed} sequences agree, ${failures.length} differ, ` +
    `${setAside} set aside; ${instructions} instructions`
  );
}

function oneOf<const Name extends string>(option: string, value: string, names: readonly Name[]): Name {
  return names.find((name) => name === value) ?? refuse(`${option} must be one of ${names.join(', ')}`);
}

function wholeNumber(option: string, value: string): number {
  return /^\d+$/.test(value) ? Number(value) : refuse(`${option} must be a whole number`);
}

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}
