import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { State } from '../state';
import { Memory, NO_ADDRESS, PAGE_BYTES, SparseSpace, type Translator } from '.';

const MEMORY_BYTES = 0x40000;

function createMemory() {
  const watched: number[] = [];
  const memory = new Memory(new State(MEMORY_BYTES), {
    nonexistent: () => {
      throw new Error('nonexistent');
    },
    refused: (fault) => {
      throw fault;
    },
    watchpoint: (address) => watched.push(address),
  });
  return { memory, watched };
}

function createSpace() {
  const { memory, watched } = createMemory();
  const space = new SparseSpace(memory, (_address, _write, refusal) => {
    throw new Error(refusal);
  });
  memory.setTranslator(space);
  return { memory, space, watched };
}

describe('the translation buffer', () => {
  // Neighbours, pages that share a slot, and the ends of the regions.
  const pages = [
    0, 1, 2, 3, 0x10000, 0x10001, 0x10100, 0x10101, 0x3fffff, 0x400000, 0x400001, 0x404000, 0x7fffff,
  ];
  const page = fc.constantFrom(...pages);
  const action = fc.oneof(
    fc.record({ kind: fc.constant('map' as const), page, frame: fc.nat(3), writable: fc.boolean() }),
    fc.record({
      kind: fc.constant('access' as const),
      page,
      offset: fc.constantFrom(0, 508, 510),
      write: fc.boolean(),
    }),
    fc.record({ kind: fc.constant('access' as const), page, offset: fc.constant(511), write: fc.boolean() }),
    fc.record({ kind: fc.constant('switch' as const) }),
  );

  it.each([false, true])('never admits what the mappings refuse (modes: %s)', (usesMode) => {
    const { memory } = createMemory();
    fc.assert(
      fc.property(fc.array(action, { minLength: 60, maxLength: 120 }), (actions) => {
        const mappings = new Map(pages.map((number) => [number, { frame: number & 3, writable: true }]));
        const lookUp = (address: number, write: boolean) => {
          const mapping = mappings.get(address >>> 9);
          return mapping && (mapping.writable || !write)
            ? mapping.frame * PAGE_BYTES + (address & 511)
            : NO_ADDRESS;
        };
        const translator: Translator = {
          usesMode,
          peek: (address) => lookUp(address, false),
          translate: (address, write) => {
            if (lookUp(address, write) === NO_ADDRESS) throw new Error('refused');
            return lookUp(address, write);
          },
        };
        memory.setTranslator(translator);
        for (const step of actions) {
          if (step.kind === 'map') {
            mappings.set(step.page, step);
            memory.flushPage(step.page << 9);
          } else if (step.kind === 'switch') {
            for (const [number, { frame }] of mappings)
              if (number < 0x400000) mappings.set(number, { frame: (frame + 1) & 3, writable: true });
            memory.flushProcess();
          } else {
            const address = (step.page << 9) + step.offset;
            const [first, last] = [lookUp(address, step.write), lookUp((address + 3) | 0, step.write)];
            const check = () => (step.write ? memory.checkWrite(address, 4) : memory.checkRead(address, 4));
            if (first < 0 || last < 0) expect(check).toThrow('refused');
            else check();
            const span = step.write ? memory.tryWriteSpan(address, 4) : memory.tryReadSpan(address, 4);
            if (span >= 0)
              expect([span, last]).toEqual([memory.physical.offsetOf(first, 4, false), first + 3]);
          }
        }
      }),
    );
  });

  it('reaches across a page boundary once both pages are known to be contiguous', () => {
    const { memory } = createMemory();
    memory.write8(0x3ff, 1);
    expect(memory.tryWriteSpan(0x3fe, 4)).toBe(NO_ADDRESS);
    memory.write8(0x400, 2);
    expect(memory.view.getUint32(memory.tryWriteSpan(0x3fe, 4), true)).toBe(0x00020100);
  });
});

describe('a sparse address space', () => {
  it('maps far more than physical memory, and runs out only when that is touched', () => {
    const { memory, space } = createSpace();
    space.map(0, 2 ** 32, 'write');
    for (const address of [0, 0x40000000, 0x80000000, 0xfffffffc]) memory.write32(address, address + 1);
    expect(memory.read32(0x80000000) >>> 0).toBe(0x80000001);
    expect(() => memory.read8(0x10000000)).toThrow('exhausted');
    space.unmap(0x40000000, 0x10000);
    expect(memory.read32(0x10000000)).toBe(0);
  });

  it('writes nothing when a longword runs into a protected page', () => {
    const { memory, space } = createSpace();
    space.map(0x200, 0x400, 'write');
    memory.write32(0x3fe, 0x11223344);
    space.protect(0x400, 1, 'read');
    expect(() => memory.write32(0x3fe, -1)).toThrow('protected');
    expect(memory.read32(0x3fe)).toBe(0x11223344);
    expect(() => memory.read16(0x5ff)).toThrow('unmapped');
  });

  it('restores snapshots in any order, each holding only the blocks that changed', () => {
    const { memory, space } = createSpace();
    space.map(0, 0x10000, 'write');
    memory.write32(0x8000, 7);
    const snapshots = [1, 2, 3].map((value) => {
      memory.write32(0x200, value);
      return memory.snapshot();
    });
    expect(snapshots.map(({ bytes }) => bytes)).toEqual([8192, 4096, 4096]);
    for (const index of [0, 2, 1]) {
      memory.write32(0x4000, 9);
      memory.restore(snapshots[index]);
      expect([0x200, 0x4000, 0x8000].map((address) => memory.read32(address))).toEqual([index + 1, 0, 7]);
    }
  });

  it('reports a write to a watched byte only, also after its page is mapped afresh', () => {
    const { memory, space, watched } = createSpace();
    memory.addWatchpoint(0x303, 1);
    space.map(0x200, 0x200, 'write');
    memory.write16(0x301, 1);
    memory.write32(0x304, 1);
    expect(watched).toEqual([]);
    memory.write32(0x300, 0);
    space.map(0x200, 0x200, 'write');
    memory.writeSpan(0x2f0, 32);
    expect(watched).toEqual([0x303, 0x303]);
  });
});
