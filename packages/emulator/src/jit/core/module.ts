import { GUEST_MEMORY_OFFSET, SPECIFIER_TABLES_OFFSET } from '../../state/layout';
import { ModuleWriter } from '../module/module-writer';
import { anySpace } from '../contract/context';
import { writeSupervisor } from '../supervisor';
import { declareRegionType, writeDispatcher } from './dispatcher';
import { HandlerWriter } from './handlers';
import { writeInterpreter } from './interpreter';
import { SiteWriter } from './sites';

let bytes: Uint8Array<ArrayBuffer> | undefined;

/**
 * The WebAssembly of the core, which is the same for every machine. Writing it takes longer than a short program
 * runs, so each build replaces this file by its result (tools/build/core-plugin.ts).
 */
export function coreModule(): Uint8Array<ArrayBuffer> {
  return (bytes ??= writeCore());
}

function writeCore(): Uint8Array<ArrayBuffer> {
  const module = new ModuleWriter(anySpace(), { exportsKernels: true });
  const regionType = declareRegionType(module);
  const sites = new SiteWriter(module);
  const handlers = new HandlerWriter(module);
  writeSupervisor(module, writeDispatcher(module, regionType, writeInterpreter(module, handlers, sites)));
  const data = { offset: SPECIFIER_TABLES_OFFSET, bytes: handlers.tables.bytes };
  return module.encode({ memoryBytes: GUEST_MEMORY_OFFSET, importsTable: true, data });
}
