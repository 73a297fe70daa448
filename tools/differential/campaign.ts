import type { ModelName } from '@vaxkit/emulator';
import { disassembleInstruction } from '@vaxkit/isa';
import { compareEngines } from './against-interpreter';
import { compareWithSimh, type Verdict } from './against-simh';
import { generateScenario, type Scenario, type ScenarioOptions, STATEMENTS } from './generator/scenario';
import { LAYOUT } from './layout';
import { buildMonitor } from './monitor';
import { hex } from './outcome';
import { LARGEST_BATCH } from './simh';
import { Subject, type SubjectName } from './subject';

export interface CampaignOptions {
  readonly peer: 'interpreter' | 'simh';
  readonly engines: readonly SubjectName[];
  readonly model: ModelName;
  /** Scenarios take the seeds from here on, so any one can be run again alone. */
  readonly seed: number;
  readonly count: number;
}

export interface Tally {
  agreed: number;
  /** Scenarios that did something UNPREDICTABLE or never halted, and so cannot be compared with SIMH. */
  setAside: number;
  /** The seeds of those that disagreed. */
  readonly failures: number[];
  /** Run by the first engine, in the scenarios that were compared or set aside. */
  instructions: number;
}

/** Runs random sequences on our engines and on a peer. */
export class Campaign {
  private readonly monitor = buildMonitor();
  private readonly reference: Subject;
  private readonly subjects: Subject[];

  constructor(private readonly options: CampaignOptions) {
    this.reference = new Subject('interpreter', options.model, this.monitor.bytes);
    this.subjects = options.engines.map((engine) => new Subject(engine, options.model, this.monitor.bytes));
  }

  run(onProgress?: (tally: Tally) => void): Tally {
    const { seed, count } = this.options;
    const tally: Tally = { agreed: 0, setAside: 0, failures: [], instructions: 0 };
    const images = new Uint8Array(Math.min(count, LARGEST_BATCH) * LAYOUT.END);
    for (let first = seed; first < seed + count; first += LARGEST_BATCH) {
      const length = Math.min(LARGEST_BATCH, seed + count - first);
      images.fill(0);
      const scenarios = Array.from({ length }, (_, index) =>
        this.generate(first + index, {
          memory: images.subarray(index * LAYOUT.END, (index + 1) * LAYOUT.END),
        }),
      );
      this.judge(scenarios, false).forEach((verdict, index) => {
        if (verdict === undefined) tally.setAside++;
        else if (verdict.length === 0) tally.agreed++;
        else tally.failures.push(first + index);
      });
      tally.instructions = this.subjects[0].instructions;
      onProgress?.(tally);
    }
    return tally;
  }

  /** The shortest start of a failing sequence that still fails, with what differs. */
  explain(seed: number): string {
    for (let statements = 1; statements <= STATEMENTS; statements++) {
      const scenario = this.generate(seed, { statements });
      const [verdict] = this.judge([scenario], true);
      if (verdict?.length) {
        const heading = `Seed ${seed}, with mapping ${scenario.mapping ? 'on' : 'off'}:`;
        return [heading, ...listing(scenario), ...verdict].join('\n  ');
      }
    }
    return `Seed ${seed} failed only after the scenarios before it.`;
  }

  private generate(seed: number, options: ScenarioOptions): Scenario {
    return generateScenario(seed, this.monitor, this.options.peer === 'simh', options);
  }

  private judge(scenarios: readonly Scenario[], withMemory: boolean): Verdict[] {
    if (this.options.peer === 'simh')
      return compareWithSimh(scenarios, this.subjects, this.options.model, withMemory);
    return scenarios.map((scenario) => compareEngines(scenario, this.reference, this.subjects));
  }
}

function listing({ origin, code, starts }: Scenario): string[] {
  return starts.map((start) => {
    const address = (origin + start) >>> 0;
    const text = disassembleInstruction((at) => code[(at - origin) >>> 0], address)?.text;
    return `${hex(address)}  ${text ?? `.BYTE ^X${code[start].toString(16).toUpperCase()}`}`;
  });
}
