// Expected values are from each service's entry in the RMS Reference Manual.
import { FAB, JPI, LNM, NAM, RAB, RMS, XAB } from '@vaxkit/starlet';
import { expect, test } from 'vitest';
import { rmsProcess, TestBlock } from '../../testing/rms';

test('$CONNECT goes to the end by the primary key only', () => {
  const vms = rmsProcess();
  const key = (REF: number, NXT: number) =>
    new TestBlock(vms, XAB, XAB.C_KEYLEN, { COD: XAB.C_KEY, REF, POS0: REF, SIZ0: 1, NXT }).address;
  const fab = vms.fab('A.IDX', { ORG: FAB.C_IDX, XAB: key(0, key(1, 0)) });
  const rab = vms.rab(fab, { ROP: RAB.M_EOF });
  expect([fab.call('CREATE'), rab.call('CONNECT', { KRF: 1 }), rab.call('CONNECT', { KRF: 0 })]).toEqual([
    RMS.NORMAL,
    RMS.ROP,
    RMS.NORMAL,
  ]);
});

test('$FIND discards a message, and $GET names the sender of the next', () => {
  const vms = rmsProcess();
  const id = vms.space(4);
  vms.call('SYS$GETJPIW', 0, 0, 0, vms.longs((JPI.PID << 16) | 4, id, 0, 0), 0, 0, 0);
  vms.call('SYS$CREMBX', 0, vms.space(2), 0, 0, 0, 0, 'BOX');
  const { put, get, rab } = vms.connect('OPEN', 'BOX', { FAC: FAB.M_GET | FAB.M_PUT });
  put('one');
  put('three');
  expect([rab.call('FIND', { RSZ: 0 }), rab.get('RSZ'), get()]).toEqual([RMS.NORMAL, 0, 'three']);
  expect(rab.get('STV')).toBeGreaterThan(0);
  expect(rab.get('STV')).toBe(vms.memory.long(id));
});

test('$REWIND implies $FLUSH and $FREE', () => {
  const vms = rmsProcess();
  const text = vms.connect('CREATE', 'A.TXT', { RAT: FAB.M_CR });
  text.put('one');
  text.rab.call('REWIND');
  expect(Object.values(vms.files)).toContain('one\n');
  const shared = { ORG: FAB.C_REL, MRS: 8, FAC: FAB.M_GET | FAB.M_PUT, SHR: FAB.M_SHRGET | FAB.M_SHRPUT };
  const { put, rab } = vms.connect('CREATE', 'A.REL', shared, { ROP: RAB.M_ULK });
  const other = vms.connect('OPEN', 'A.REL', shared);
  put('one');
  expect([other.get(), rab.call('REWIND'), other.get()]).toEqual([RMS.RLK, RMS.NORMAL, 'one']);
});

test('$ERASE tries only the first name of a search list', () => {
  const vms = rmsProcess({ 'one/a.txt': '', 'two/b.txt': '' });
  const items = ['[.ONE]', '[.TWO]'].flatMap((text) => [(LNM.STRING << 16) | 6, vms.bytes(text), 0]);
  vms.call('SYS$CRELNM', 0, 'LNM$PROCESS', 'BOTH', 0, vms.longs(...items, 0));
  expect(vms.read('BOTH:B.TXT')).toEqual([]);
  expect(['BOTH:B.TXT', 'BOTH:A.TXT'].map((name) => vms.fab(name).call('ERASE'))).toEqual([
    RMS.FNF,
    RMS.NORMAL,
  ]);
  expect(Object.keys(vms.files)).toEqual(['two/b.txt']);
});

test('$DISPLAY identifies the device as $OPEN does', () => {
  const vms = rmsProcess({ 'a.txt': '' });
  const [opened, displayed] = [vms.nam(), vms.nam()];
  vms.connect('OPEN', 'A.TXT', { NAM: opened.address }).fab.call('DISPLAY', { NAM: displayed.address });
  const device = ({ address }: TestBlock) => vms.memory.text(address + NAM.T_DVI, NAM.S_DVI);
  expect(device(displayed)).toContain('_');
  expect(device(displayed)).toBe(device(opened));
});

test('$REMOVE with the NAM option takes the file that NAM$W_FID identifies', () => {
  const vms = rmsProcess({ 'a.txt': '', 'b.txt': '' });
  const [found, nam] = [vms.nam(), vms.nam()];
  vms.connect('OPEN', 'B.TXT', { NAM: found.address }).close();
  const fab = vms.fab('A.TXT', { NAM: nam.address });
  fab.call('PARSE');
  vms.memory.setText(nam.address + NAM.W_FID, vms.memory.text(found.address + NAM.W_FID, 6));
  expect(fab.call('REMOVE', { FOP: FAB.M_NAM })).toBe(RMS.NORMAL);
  expect(['A.TXT', 'B.TXT'].map((name) => vms.fab(name).call('OPEN'))).toEqual([RMS.NORMAL, RMS.FNF]);
});
