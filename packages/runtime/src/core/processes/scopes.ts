import { Machine } from '@vaxkit/emulator';
import type {
  Context,
  Part,
  ProcessContext,
  ProcessPart,
  ProcessSettings,
  Program,
  SystemContext,
  SystemPart,
} from '../context';
import { MAX_TOUCHED_BYTES } from '../limits';
import { GuestMemory } from '../memory/guest-memory';
import { Regions } from '../memory/regions';
import type { Wiring } from '../wiring';
import type { Host } from '../../host/host';

/** Makes each part of one scope once. Those of an outer scope are remembered too, since `part` is called so often. */
function partsOf(make: (kind: Part<unknown>) => unknown): Context['part'] {
  const parts = new Map<Part<unknown>, unknown>();
  return <T>(kind: Part<T>): T => {
    let instance = parts.get(kind);
    if (instance === undefined) parts.set(kind, (instance = make(kind)));
    return instance as T;
  };
}

export function systemContext(host: Host, wiring: Wiring): SystemContext {
  const part = partsOf((kind) => new (kind as SystemPart<unknown>)(system));
  const system: SystemContext = { host, wiring, part };
  return system;
}

export function processContext(system: SystemContext, settings: ProcessSettings): ProcessContext {
  const part = partsOf((kind) =>
    kind.scope === 'system' ? system.part(kind) : new (kind as ProcessPart<unknown>)(process),
  );
  const process: ProcessContext = { ...system, system, settings, part };
  return process;
}

export function imageContext(process: ProcessContext, program: Program): Context {
  const { host, wiring, settings } = process;
  const part = partsOf((kind) => (kind.scope ? process.part(kind) : new kind(context)));
  const engine = program.isInterpreter ? 'interpreter' : settings.engine;
  const machine = new Machine({ kind: 'hosted', engine, memoryBytes: MAX_TOUCHED_BYTES });
  const memory = new GuestMemory(machine.virtual, () => part(Regions));
  const context: Context = { machine, memory, host, process, program, wiring, part };
  return context;
}
