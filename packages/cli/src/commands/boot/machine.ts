import { Machine, type MachineOptions } from '@vaxkit/emulator';
import { hex, identifyFile } from '@vaxkit/object-format';
import { parseFileName } from '@vaxkit/toolchain';
import { failure } from '../../failure';
import { PC } from '../final-state';
import { MEGABYTE, physicalAddress } from './memory';

const DEFAULT_MEGABYTES = 64;

interface BootSettings extends Pick<MachineOptions, 'engine' | 'model' | 'console'> {
  readonly load?: number;
  readonly start?: number;
  /** In megabytes. */
  readonly memory?: number;
}

/** A bare machine with a memory image in it, about to run its first instruction. */
export function loadMachine(name: string, bytes: Uint8Array, settings: BootSettings): Machine {
  const { engine, model, console, load = 0, start = load, memory = DEFAULT_MEGABYTES } = settings;
  const other =
    identifyFile(bytes)?.description ?? (/^\.mar$/i.test(parseFileName(name).type) ? 'a source' : undefined);
  if (other !== undefined || bytes.length === 0) {
    throw failure(
      'NOTMEMORY',
      `${name} is ${other ?? 'empty'}, not a memory image`,
      'make one with vaxkit link --system, or use vaxkit run for a VMS program',
    );
  }
  const physical = physicalAddress(load);
  if (physical + bytes.length > memory * MEGABYTE) {
    throw failure(
      'NOROOM',
      `the ${bytes.length} bytes of ${name} do not fit at ${hex(load, 8)} in ${memory} MB of memory`,
      'load it lower with --load, or raise --memory',
    );
  }
  const machine = new Machine({ engine, model, console, memoryBytes: memory * MEGABYTE });
  machine.writeMemory(physical, bytes);
  machine.registers[PC] = start;
  return machine;
}
