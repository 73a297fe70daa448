import { JPI, PRV, PSCAN, SS } from '@vaxkit/starlet';
import { expect, test } from 'vitest';
import { waitUntil } from '../../core/routine';
import { testProcess } from '../../testing/routines';

type Criterion = [code: number, value: number | bigint | string, flags?: number];

/** USER is at priority 4, and its subprocesses Alpha and ALTER at 1 and 2. */
function withProcesses() {
  const vms = testProcess({
    *interpreter() {
      yield* waitUntil(() => false);
      return SS.NORMAL;
    },
  });
  ['Alpha', 'ALTER'].forEach((name, index) => vms.call('SYS$CREPRC', 0, 'A', 0, 0, 0, 0, 0, name, index + 1));
  const item = ([code, value, flags = 0]: Criterion) => {
    if (typeof value === 'number') return [code << 16, value, flags];
    if (typeof value === 'bigint') return [(code << 16) | 8, vms.longs(Number(value), 0), flags];
    return [(code << 16) | value.length, vms.memory.long(vms.descriptor(value) + 4), flags];
  };
  const context = vms.longs(0);
  const begin = (criteria: Criterion[]) =>
    vms.call('SYS$PROCESS_SCAN', context, vms.longs(...criteria.flatMap(item), 0));
  const next = () => {
    const [buffer, length] = [vms.space(16), vms.longs(0)];
    const status = vms.call(
      'SYS$GETJPIW',
      0,
      context,
      0,
      vms.longs((JPI.PRCNAM << 16) | 16, buffer, length, 0),
    );
    return status === SS.NORMAL ? vms.memory.text(buffer, vms.memory.word(length)) : status;
  };
  return { vms, begin, next };
}

test.each<[Criterion[], string[]]>([
  [[], ['USER', 'Alpha', 'ALTER']],
  [[[PSCAN.PRCNAM, 'AL']], []],
  [[[PSCAN.PRCNAM, 'ALTER  ']], ['ALTER']],
  [[[PSCAN.PRCNAM, 'AL', PSCAN.M_PREFIX_MATCH]], ['ALTER']],
  [[[PSCAN.PRCNAM, 'al', PSCAN.M_PREFIX_MATCH | PSCAN.M_CASE_BLIND]], ['Alpha', 'ALTER']],
  [[[PSCAN.PRCNAM, '*E%', PSCAN.M_WILDCARD | PSCAN.M_NEQ]], ['Alpha']],
  [[[PSCAN.PRIB, 2, PSCAN.M_GTR]], ['USER']],
  [[[PSCAN.PRIB, 2, PSCAN.M_GEQ]], ['USER', 'ALTER']],
  [[[PSCAN.PRIB, 2, PSCAN.M_LEQ]], ['Alpha', 'ALTER']],
  [[[PSCAN.PRIB, 2, PSCAN.M_LSS]], ['Alpha']],
  [
    [
      [PSCAN.PRIB, 4, PSCAN.M_OR],
      [PSCAN.PRIB, 1],
      [PSCAN.OWNER, 0, PSCAN.M_NEQ],
    ],
    ['Alpha'],
  ],
  [
    [
      [PSCAN.USERNAME, 'USER'],
      [PSCAN.NODE_CSID, 0, PSCAN.M_NEQ],
      [PSCAN.PRCCNT, 2],
    ],
    ['USER'],
  ],
  [[[PSCAN.CURPRIV, BigInt(PRV.M_TMPMBX | PRV.M_CMKRNL), PSCAN.M_BIT_ALL]], []],
  [[[PSCAN.CURPRIV, BigInt(PRV.M_TMPMBX | PRV.M_CMKRNL), PSCAN.M_BIT_ANY]], ['USER', 'Alpha', 'ALTER']],
])('$PROCESS_SCAN chooses processes, case %#', (criteria, names) => {
  const { begin, next } = withProcesses();
  expect([begin(criteria), ...names.map(next), next()]).toEqual([SS.NORMAL, ...names, SS.NOMOREPROC]);
});

test.each<[Criterion[], number]>([
  [[[99, 0]], SS.BADPARAM],
  [
    [
      [PSCAN.PRI, 1],
      [PSCAN.PRI, 2],
    ],
    SS.BADPARAM,
  ],
  [
    [
      [PSCAN.PRI, 1, PSCAN.M_OR],
      [PSCAN.GRP, 2],
    ],
    SS.BADPARAM,
  ],
  [[[PSCAN.PRI, 1, PSCAN.M_GTR | PSCAN.M_LSS]], SS.BADPARAM],
  [[[PSCAN.PRI, 1, PSCAN.M_WILDCARD]], SS.BADPARAM],
  [[[PSCAN.PRCNAM, 'A', PSCAN.M_WILDCARD | PSCAN.M_PREFIX_MATCH]], SS.BADPARAM],
  [[[PSCAN.PRCNAM, 'A'.repeat(65)]], SS.IVBUFLEN],
  [[[PSCAN.CURPRIV, 'ABCD']], SS.IVBUFLEN],
])('$PROCESS_SCAN refuses a list, case %#', (criteria, status) => {
  expect(withProcesses().begin(criteria)).toBe(status);
});

test('a context that is given again starts afresh', () => {
  const { begin, next } = withProcesses();
  expect([begin([]), next(), next(), begin([]), next()]).toEqual([
    SS.NORMAL,
    'USER',
    'Alpha',
    SS.NORMAL,
    'USER',
  ]);
});

test("a process's name may begin with its node's", () => {
  const { vms } = withProcesses();
  const id = vms.longs(0);
  expect([
    vms.call('SYS$WAKE', id, 'VAXKIT::ALTER'),
    vms.memory.long(id),
    vms.call('SYS$WAKE', 0, 'OTHER::ALTER'),
  ]).toEqual([SS.NORMAL, 0x103, SS.NOSUCHNODE]);
});
