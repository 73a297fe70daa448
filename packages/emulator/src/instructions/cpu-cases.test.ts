import { scalarOpcodes, vectorOpcodes } from '@vaxkit/isa';
import { describe, expect, it } from 'vitest';
import { allInstructions } from '.';
import {
  backgroundMemory,
  CASE_MEMORY_BYTES,
  contradictsManual,
  type CpuCase,
  loadCases,
  runCase,
} from '../testing/cpu-cases';
import { createMachine } from '../testing/machines';

// Choose cases by name: vitest run cpu-cases -t 'interpreter (ADDF|MULD)'

const casesByOpcode = new Map<string, CpuCase[]>();
const cases = loadCases();
for (const testCase of cases.filter((each) => !contradictsManual(each))) {
  casesByOpcode.set(testCase.op, [...(casesByOpcode.get(testCase.op) ?? []), testCase]);
}
const background = backgroundMemory();

it('leaves out only one recorded case, and has a definition for every opcode', () => {
  expect(cases.filter(contradictsManual).map(({ op }) => op)).toEqual(['MOVH']);
  const opcodes = [...scalarOpcodes(), ...vectorOpcodes()].map(({ name }) => name);
  expect(Object.keys(allInstructions()).sort()).toEqual(opcodes.sort());
});

describe.each(['interpreter', 'jit', 'jit-eager'] as const)('%s', (engine) => {
  const machine = createMachine({ memoryBytes: CASE_MEMORY_BYTES, engine });

  it.each([...casesByOpcode.keys()].sort())('%s agrees with the recorded cases', (opcode) => {
    const failures = casesByOpcode.get(opcode)!.flatMap((testCase) => {
      const differences = runCase(machine, background, testCase);
      return differences.length === 0
        ? []
        : [`${differences.slice(0, 8).join('; ')} in ${JSON.stringify(testCase)}`];
    });
    expect(failures.length, failures.slice(0, 3).join('\n')).toBe(0);
  });
});
