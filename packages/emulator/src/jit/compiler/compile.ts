import {
  REQUEST_SERIAL,
  RESULT_CODE_END,
  RESULT_CODE_START,
  RESULT_ENABLES,
  type Host,
} from '../contract/exchange';
import { Workspace } from './base/workspace';
import { Decoder } from './decode/decoder';
import { Batch } from './plan/batch';
import { Profile } from './plan/profile';
import { AccessWriter } from './stitch/accesses';
import { findDemands } from './stitch/demands';
import { ExitWriter } from './stitch/exits';
import { OperandWriter } from './stitch/operands';
import { Output } from './stitch/output';
import { RegionWriter } from './stitch/region-writer';
import { writeLists } from './stitch/result';
import { TreeWriter } from './stitch/tree-writer';

/** Compiles the batch that the request asks for. Returns whether warm sites are left for another. */
export function compileBatch(cells: Int32Array, bytes: Uint8Array, host: Host): boolean {
  const workspace = new Workspace(cells, bytes, host);
  const decoder = new Decoder(workspace);
  const profile = new Profile(workspace);
  const batch = new Batch(workspace, decoder, profile);
  const isUnfinished = batch.plan();
  const plans = batch.coverage.plans;
  if (plans.length === 0) return isUnfinished;

  let needs = 0;
  for (let at = 0; at < plans.length; at++) needs |= findDemands(workspace, plans[at]);
  const out = new Output(workspace);
  const accesses = new AccessWriter(workspace, out);
  const operands = new OperandWriter(out, accesses, decoder.reader);
  const exits = new ExitWriter(workspace, out, batch.coverage, host.beginModule(plans.length, needs));
  for (let at = 0; at < plans.length; at++) {
    const plan = plans[at];
    const trees = new TreeWriter(workspace, out, accesses, operands, exits, plan);
    cells[RESULT_ENABLES] = plan.enables;
    cells[RESULT_CODE_START] = new RegionWriter(out, accesses, exits, trees).write(plan);
    cells[RESULT_CODE_END] = out.at;
    writeLists(cells, plan);
    host.takeRegion(cells[REQUEST_SERIAL] + at);
    const isShortLeaf = plan.isShortLeaf;
    const entrances = plan.entrances;
    for (let index = 0; index < entrances.length; index++)
      profile.noteEntry(entrances[index].address, isShortLeaf);
  }
  return isUnfinished;
}
