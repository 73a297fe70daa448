import { describeFdl, type Fdl } from '@vaxkit/record-files';
import { FAB, LIB, NAM, RAB, RMS, XAB } from '@vaxkit/starlet';
import { applySettings } from './settings';
import type { Context } from '../../core/context';
import { Heap } from '../../core/memory/heap';
import { fail } from '../../core/routine';
import { attributesOf } from '../../rms/organizations/attributes';
import { KEY_NAME_BYTES, writeAreaBlock, writeKeyBlock } from '../../rms/services/attribute-blocks';
import { Block } from '../../rms/services/control-block';
import { contiguityOptions, writeAttributes } from '../../rms/services/file-description';

/** The heap's pieces that each FAB or RAB from FDL$PARSE has, itself included, by its address. */
class Allocations {
  readonly byBlock = new Map<number, number[]>();
}

class Builder {
  readonly pieces: number[] = [];
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  text(text: string): number {
    const address = this.#context.part(Heap).allocate(Math.max(text.length, 1)) ?? fail(LIB.INSVIRMEM);
    this.pieces.push(address);
    this.#context.memory.setText(address, text);
    return address;
  }

  /** The first is the one by which all are released. */
  block(id: number, length: number): Block {
    const block = new Block(
      this.#context.memory,
      this.text(String.fromCharCode(id, length).padEnd(length, '\0')),
    );
    this.#context.part(Allocations).byBlock.set(this.pieces[0], this.pieces);
    return block;
  }
}

/** A FAB with a NAM block and its XABs, and a RAB, as the sections describe them. */
export function buildBlocks(
  context: Context,
  sections: Fdl['sections'],
): { fab: Block; rab: Block; nam: Block } {
  const description = describeFdl({ sections });
  const builder = new Builder(context);
  const fab = builder.block(FAB.C_BID, FAB.C_BLN);
  const rab = new Builder(context).block(RAB.C_BID, RAB.C_BLN);
  const nam = builder.block(NAM.C_BID, NAM.C_BLN);
  rab.setLong(RAB.L_FAB, fab.address);
  fab.setLong(FAB.L_NAM, nam.address);
  for (const [address, size] of [
    [NAM.L_ESA, NAM.B_ESS],
    [NAM.L_RSA, NAM.B_RSS],
  ]) {
    nam.setLong(address, builder.text('\0'.repeat(NAM.C_MAXRSS)));
    nam.setByte(size, NAM.C_MAXRSS);
  }
  for (const [attribute, address, size] of [
    ['NAME', FAB.L_FNA, FAB.B_FNS],
    ['DEFAULT_NAME', FAB.L_DNA, FAB.B_DNS],
  ] as const) {
    const name = String(sections.FILE?.[attribute] ?? '');
    if (name.length > NAM.C_MAXRSS) fail(RMS.FNM);
    fab.setLong(address, builder.text(name));
    fab.setByte(size, name.length);
  }
  writeAttributes(fab, attributesOf(description));
  fab.setLong(FAB.L_ALQ, description.allocation);
  fab.setWord(FAB.W_DEQ, description.extension);
  fab.setLong(FAB.L_MRN, description.maxRecordNumber);
  fab.setLong(FAB.L_FOP, FAB.M_MXV | contiguityOptions(description));
  applySettings(sections, fab, rab);

  const areas = description.areas.map((area, number) => {
    const xab = builder.block(XAB.C_ALL, XAB.C_ALLLEN);
    xab.setByte(XAB.B_AID, number);
    writeAreaBlock(xab, area);
    return xab;
  });
  const keys = description.keys.map((key, number) => {
    const xab = builder.block(XAB.C_KEY, XAB.C_KEYLEN);
    xab.setByte(XAB.B_REF, number);
    if (key.name !== '') xab.setLong(XAB.L_KNM, builder.text(' '.repeat(KEY_NAME_BYTES)));
    writeKeyBlock(xab, key);
    return xab;
  });
  const chain = [...areas, ...keys];
  chain.forEach((xab, index) => xab.setLong(XAB.L_NXT, chain.at(index + 1)?.address ?? 0));
  fab.setLong(FAB.L_XAB, chain.at(0)?.address ?? 0);
  return { fab, rab, nam };
}

/** False unless `buildBlocks` made it. */
export function releaseBlock(context: Context, address: number): boolean {
  const { byBlock } = context.part(Allocations);
  for (const piece of byBlock.get(address) ?? []) context.part(Heap).free(piece);
  return byBlock.delete(address);
}
