import { FAB, RMS, SEC, SS } from '@vaxkit/starlet';
import { expect, it } from 'vitest';
import { startProcess, waitForEnd } from '../../core/processes/starting';
import { textOf } from '../../host/latin1';
import { MemoryHost, type MemoryHostOptions } from '../../host/memory-host';
import { interpreterProcess } from '../../process/process';
import { imageOf } from '../../testing/programs';
import { testProcess } from '../../testing/routines';

const PAGE = 512;
const PAGE_FILE = SEC.M_GBL | SEC.M_PAGFIL | SEC.M_EXPREG;

/** Runs programs side by side, each in a process of its own. */
function together(statements: string[], options: MemoryHostOptions = {}) {
  const images = statements.map((text) =>
    imageOf(`
        $SECDEF
NAME:   .ASCID  /SHARED/
ANY:    .LONG   0,0
RANGE:  .BLKL   2
FILE:   $FAB    FNM=<A.DAT>,FAC=<GET,PUT>,FOP=UFO
        .ENTRY  MAIN,^M<R2,R3>
        ${text}
        MOVL    #1,R0
        RET`),
  );
  const host = new MemoryHost(options);
  const process = interpreterProcess(
    function* (context) {
      const started = images.map((image) => startProcess(context, image));
      for (const each of started) yield* waitForEnd(each);
      return SS.NORMAL;
    },
    { host },
  );
  expect(process.run({ maxInstructions: 5_000_000 }).reason).toBe('ended');
  return host;
}

it('lets two processes count together, under a lock in the section', () => {
  const counter = `
        $CRMPSC_S ANY,RANGE,FLAGS=#${PAGE_FILE},GSDNAM=NAME,PAGCNT=#2
        SHOW    <status !UL>,R0
        MOVL    RANGE,R2
        MOVL    #20000,R3
1$:     BBSSI   #0,(R2),1$
        ADDL3   #1,600(R2),R1
        MOVL    R1,600(R2)
        BBCCI   #0,(R2),2$
2$:     SOBGTR  R3,1$
        ADAWI   #1,4(R2)
3$:     CMPW    4(R2),#2
        BNEQ    3$
        SHOW    <total !UL>,600(R2)`;
  expect(together([counter, counter]).output).toBe(
    `status ${SS.CREATED}\nstatus ${SS.NORMAL}\ntotal 40000\ntotal 40000\n`,
  );
});

it("keeps a section and its file after the maker's end, until the last image lets go", () => {
  const maker = `
        $OPEN   FILE
        $CRMPSC_S ANY,RANGE,FLAGS=#SEC$M_GBL!SEC$M_WRT!SEC$M_EXPREG,GSDNAM=NAME,CHAN=FILE+${FAB.L_STV}
        MOVB    #^A/1/,@RANGE
1$:     CMPB    @RANGE,#^A/2/
        BNEQ    1$`;
  const heir = `
1$:     $MGBLSC_S ANY,RANGE,FLAGS=#SEC$M_WRT!SEC$M_EXPREG,GSDNAM=NAME
        BLBC    R0,1$
        INCB    @RANGE
        MOVL    #50000,R3
2$:     SOBGTR  R3,2$
        INCB    @RANGE
        $OPEN   FILE
        SHOW    <!UL>,R0
        $DELTVA_S RANGE
        $MGBLSC_S ANY,RANGE,FLAGS=#SEC$M_EXPREG,GSDNAM=NAME
        SHOW    <!UL>,R0
        $OPEN   FILE
        BLBC    R0,3$
        SAY     <free again>
3$:`;
  const host = together([maker, heir], { files: { 'a.dat': '-bc' } });
  expect([host.output, textOf(host.files.contents()['a.dat'])]).toEqual([
    `${RMS.FLK}\n${SS.NOSUCHSEC}\nfree again\n`,
    '3bc',
  ]);
});

function withSection() {
  const vms = testProcess();
  const [inadr, retadr] = [vms.space(8), vms.space(8)];
  const version = (match: number, major: number, minor: number) => vms.longs(match, (major << 24) | minor);
  const map = (flags: number, ident = 0, relpag = 0) =>
    vms.call('SYS$MGBLSC', inadr, retadr, 0, flags, 'S', ident, relpag);
  vms.call('SYS$CRMPSC', inadr, retadr, 0, PAGE_FILE, 'S', version(0, 2, 5), 0, 0, 3);
  const start = vms.memory.long(retadr);
  vms.memory.setText(start + 2 * PAGE, 'third');
  // Only the first page stays mapped.
  vms.call('SYS$DELTVA', vms.longs(start + PAGE, start + 2 * PAGE));
  return { vms, inadr, retadr, start, version, map };
}

it.each([
  [SEC.K_MATALL, 9, 9, SS.NORMAL],
  [SEC.K_MATEQU, 2, 5, SS.NORMAL],
  [SEC.K_MATEQU, 2, 4, SS.NOSUCHSEC],
  [SEC.K_MATLEQ, 2, 4, SS.NORMAL],
  [SEC.K_MATLEQ, 2, 6, SS.NOSUCHSEC],
  [SEC.K_MATLEQ, 1, 4, SS.NOSUCHSEC],
  [3, 2, 5, SS.IVSECIDCTL],
])('compares version 2.5 by rule %i with %i.%i', (match, major, minor, status) => {
  const { map, version } = withSection();
  expect(map(SEC.M_EXPREG, version(match, major, minor), 1)).toBe(status);
});

it('maps from a relative page, read-only unless asked, and can move a window over the section', () => {
  const { vms, inadr, retadr, start, map } = withSection();
  expect([map(SEC.M_EXPREG, 0, 3), map(SEC.M_EXPREG | SEC.M_SYSGBL, 0, 1)]).toEqual([
    SS.ENDOFFILE,
    SS.NOSUCHSEC,
  ]);
  for (const at of [inadr, inadr + 4]) vms.memory.setLong(at, start);
  expect([
    map(0, 0, 2),
    vms.memory.long(retadr + 4),
    vms.memory.text(start, 5),
    vms.memory.canWrite(start, 1),
  ]).toEqual([SS.NORMAL, start + PAGE - 1, 'third', false]);
  expect([map(SEC.M_WRT, 0, 2), vms.memory.canWrite(start, 1)]).toEqual([SS.NORMAL, true]);
});

it('refuses a section beyond the limit, and keeps nothing of one that it could not map', () => {
  const vms = testProcess();
  const create = (inadr: number, flags: number, pages: number) =>
    vms.call('SYS$CRMPSC', inadr, 0, 0, flags, 'S', 0, 0, 0, pages);
  expect([
    create(vms.space(8), PAGE_FILE, 1_000_000),
    create(vms.longs(0x80000000, 0x80000000), PAGE_FILE & ~SEC.M_EXPREG, 1),
    create(vms.space(8), PAGE_FILE, 1),
  ]).toEqual([SS.GPTFULL, SS.NOPRIV, SS.CREATED]);
});

it.each([1 << 5, 1 << 11, 1 << 30])('refuses the reserved flag %i', (flag) => {
  const { vms, inadr, map } = withSection();
  expect([
    map(SEC.M_EXPREG | flag, 0, 0),
    vms.call('SYS$CRMPSC', inadr, 0, 0, PAGE_FILE | flag, 'OTHER', 0, 0, 0, 1),
    map(SEC.M_EXPREG | SEC.M_GBL, 0, 1),
  ]).toEqual([SS.IVSECFLG, SS.IVSECFLG, SS.NORMAL]);
});
