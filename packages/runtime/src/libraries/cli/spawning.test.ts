import { JPI, LIB, PRC, PRV, SS } from '@vaxkit/starlet';
import { expect, test } from 'vitest';
import { shareTime } from '../../core/routine';
import { testProcess } from '../../testing/routines';

/** Its interpreter notes each command, and ends with a status of 0. */
function withInterpreter() {
  const commands: (string | undefined)[] = [];
  const vms = testProcess({
    *interpreter(_, command) {
      yield* shareTime();
      commands.push(command);
      return 0;
    },
  });
  const create = (flags: number, privileges = 0, priority = 0, image = 'A') =>
    vms.call('SYS$CREPRC', 0, image, 0, 0, 0, privileges, 0, 'NEW', priority, 0, 0, flags);
  return { vms, commands, create };
}

test('a new process has no more privileges and no higher priority than its creator', () => {
  const { vms, create } = withInterpreter();
  create(PRC.M_HIBER, vms.longs(PRV.M_TMPMBX | PRV.M_CMKRNL, 0), 9);
  const [privileges, priority] = [vms.space(8), vms.space(4)];
  const items = vms.longs((JPI.CURPRIV << 16) | 8, privileges, 0, (JPI.PRIB << 16) | 4, priority, 0, 0);
  vms.call('SYS$GETJPIW', 0, 0, 'NEW', items);
  expect([vms.memory.quad(privileges), vms.memory.long(priority)]).toEqual([BigInt(PRV.M_TMPMBX), 4]);
});

test('a process that is created hibernating runs its image after a $WAKE', () => {
  const { vms, commands, create } = withInterpreter();
  create(PRC.M_HIBER);
  vms.call('LIB$SPAWN', 'FIRST');
  vms.call('SYS$WAKE', 0, 'NEW');
  vms.call('LIB$SPAWN', 'LAST');
  expect(commands).toEqual(['FIRST', 'RUN "A"', 'LAST']);
});

test('$CREPRC refuses reserved and privileged flags, and a long name', () => {
  const { create } = withInterpreter();
  expect([create(1 << 23), create(PRC.M_BATCH), create(0, 0, 0, 'A'.repeat(256))]).toEqual([
    SS.IVSTSFLG,
    SS.NOPRIV,
    SS.IVLOGNAM,
  ]);
});

test('LIB$SPAWN gives a status of 0 as success', () => {
  const { vms } = withInterpreter();
  const status = vms.longs(99);
  vms.call('LIB$SPAWN', 'X', 0, 0, 0, 0, 0, status);
  expect(vms.memory.long(status)).toBe(SS.NORMAL);
});

test.each(['LIB$DO_COMMAND', 'LIB$RUN_PROGRAM'])('%s refuses more than 255 characters', (routine) => {
  expect(withInterpreter().vms.call(routine, 'A'.repeat(256))).toBe(LIB.INVARG);
});
