// What the manual's entries say of the services' less usual arguments and statuses.
import { BRK, JPI, LNM, PRT, PRV, PSL, SCH, SEC, SS, SYI } from '@vaxkit/starlet';
import { expect, test } from 'vitest';
import { processItem } from './information/process-items';
import { MessagePart, ProcessMessages } from '../core/conditions/messages';
import { sleep } from '../core/events/timers';
import { Wakeup } from '../core/events/wakeup';
import { LogicalNames } from '../core/names/logical-names';
import { runImage, startProcess } from '../core/processes/starting';
import type { Work } from '../core/wiring';
import { MemoryHost } from '../host/memory-host';
import { interpreterProcess } from '../process/process';
import { imageOf } from '../testing/programs';
import { testProcess, type TestProcess } from '../testing/routines';

const PAGE_FILE = SEC.M_GBL | SEC.M_PAGFIL | SEC.M_EXPREG;

function interpret(work: Work): MemoryHost {
  const host = new MemoryHost();
  expect(interpreterProcess(work, { host, engine: 'interpreter' }).run().reason).toBe('ended');
  return host;
}

function item(vms: TestProcess, service: string, code: number): number {
  const items = vms.items([code, 4]);
  expect(vms.call(service, 0, 0, 0, items.address)).toBe(SS.NORMAL);
  return items.long(0);
}

test("$PUTMSG with no options follows the process's", () => {
  const image = imageOf(`
V:      .LONG   1,SS$_ABORT
W:      .LONG   ^X10001,SS$_ABORT
        .ENTRY  MAIN,0
        $PUTMSG_S V
        $PUTMSG_S W
        RET`);
  const { output } = interpret(function* (context) {
    for (const parts of [MessagePart.ident, 0]) {
      context.part(ProcessMessages).parts = parts;
      yield* runImage(context, image);
    }
    return SS.NORMAL;
  });
  expect(output).toBe('%ABORT\nAbort\nAbort\n');
});

test("$GETJPI tells another process's state", () => {
  const states: unknown[] = [];
  interpret(function* (context) {
    const other = startProcess(context, imageOf('\n.ENTRY MAIN,0\n$HIBER_S\nRET')).context;
    const look = () => states.push(processItem(other, JPI.STATE, context.process));
    look();
    yield* sleep(context, 10, () => false);
    look();
    other.part(Wakeup).suspended = true;
    look();
    return SS.NORMAL;
  });
  expect(states).toEqual([SCH.C_COM, SCH.C_HIB, SCH.C_SUSP]);
});

test('$GETJPI follows the default protection and a pending wake-up, and finds a name that looks remote', () => {
  const vms = testProcess();
  vms.call('SYS$SETDFPROT', vms.longs(0xff00), 0);
  vms.call('SYS$SETPRN', 'ATHENS::SMITH');
  expect(vms.call('SYS$WAKE', 0, 'ATHENS::SMITH')).toBe(SS.NORMAL);
  expect([item(vms, 'SYS$GETJPIW', JPI.RMS_FILEPROT), item(vms, 'SYS$GETJPIW', JPI.STS) & 0x1000]).toEqual([
    0xff00, 0x1000,
  ]);
});

test('a global section needs no address, takes free pages, keeps its protection and has no version unless given one', () => {
  const vms = testProcess();
  const [range, free] = [vms.space(8), item(vms, 'SYS$GETSYIW', SYI.FREE_GBLPAGES)];
  const create = (name: string, pages: number) =>
    vms.call('SYS$CRMPSC', 0, range, 0, PAGE_FILE, name, vms.longs(3, 0), 0, 0, pages);
  expect([create('A:B', 1), create('A', -1), create('A', 3)]).toEqual([
    SS.SHMNOTCNCT,
    SS.ILLPAGCNT,
    SS.CREATED,
  ]);
  expect(free - item(vms, 'SYS$GETSYIW', SYI.FREE_GBLPAGES)).toBe(3);
  expect([
    vms.call('SYS$SETPRT', range, 0, 0, PRT.C_UR),
    vms.call('SYS$UPDSEC', range, 0, 0, 2),
    vms.call('SYS$MGBLSC', range, 0, 0, SEC.M_EXPREG, 'A', vms.longs(SEC.K_MATALL, 5)),
    vms.call('SYS$CRMPSC', range, 0, 0, SEC.M_EXPREG),
  ]).toEqual([SS.NOPRIV, SS.IVSECFLG, SS.NOSUCHSEC, SS.IVCHAN]);
});

test('$UPDSEC writes a global section, modified or not, unless told otherwise', () => {
  const image = imageOf(`
        $SECDEF
NAME:   .ASCID  /S/
RANGE:  .BLKL   2
FILE:   $FAB    FNM=<A.DAT>,FAC=<GET,PUT>,FOP=UFO
        .ENTRY  MAIN,0
        $OPEN   FILE
        $CRMPSC_S ,RANGE,FLAGS=#SEC$M_GBL!SEC$M_WRT!SEC$M_EXPREG,GSDNAM=NAME,CHAN=FILE+FAB$L_STV
        $UPDSEC_S RANGE
        SHOW    <!UL>,R0
        $UPDSEC_S RANGE,UPDFLG=#1
        SHOW    <!UL>,R0
        RET`);
  const host = new MemoryHost({ files: { 'a.dat': 'text' } });
  interpreterProcess(
    function* (context) {
      return (yield* runImage(context, image)).status;
    },
    { host },
  ).run();
  expect(host.output).toBe(`${SS.NORMAL}\n${SS.NOTMODIFIED}\n`);
});

test('each of these has the status that its entry gives', () => {
  const vms = testProcess();
  vms.call('SYS$ASCEFC', 64, 'C');
  vms.call('SYS$SETPRV', 0, vms.quad(BigInt(PRV.M_PRMCEB)));
  expect([
    vms.call('SYS$SCHDWK', 0, 0, vms.quad(1n), vms.quad(-10_000_000n)),
    vms.call('SYS$SYNCH', 200, vms.longs(1, 0)),
    vms.call('SYS$EXPREG', 0x400000),
    vms.call('SYS$CREMBX', 0, vms.space(2), 0, 0, 0, 0, 'N'.repeat(256)),
    vms.call('SYS$BRKTHRUW', 0, 'text', 'NLA0:', BRK.C_DEVICE),
    vms.call('SYS$ASCEFC', 96, 'C', 0, 1),
    vms.call('SYS$ASCEFC', 96, 'D', 0, 1),
  ]).toEqual([SS.IVTIME, SS.ILLEFC, SS.ILLPAGCNT, SS.IVLOGNAM, SS.NOSUCHDEV, SS.NORMAL, SS.NOPRIV]);
});

test('a confined table confines what is made in it, and LNM$M_CREATE_IF looks at the mode', () => {
  const vms = testProcess();
  const table = (name: string, parent: string, attributes: number, mode: number = PSL.C_USER) =>
    vms.call('SYS$CRELNT', vms.longs(attributes), 0, 0, 0, 0, name, parent, vms.longs(mode));
  table('P', 'LNM$PROCESS_DIRECTORY', LNM.M_CONFINE, PSL.C_SUPER);
  table('C', 'P', 0);
  vms.call('SYS$CRELNM', 0, 'C', 'X');
  const items = vms.items([LNM.ATTRIBUTES, 4], [LNM.LENGTH, 4]);
  vms.call('SYS$TRNLNM', 0, 'C', 'X', 0, items.address);
  expect([items.long(0), items.text(1)]).toEqual([LNM.M_CONFINE, '']);
  expect(
    [PSL.C_SUPER, PSL.C_USER].map((mode) => table('P', 'LNM$PROCESS_DIRECTORY', LNM.M_CREATE_IF, mode)),
  ).toEqual([SS.NORMAL, SS.LNMCREATED]);
});

test('a subprocess gets its own copy of each table that is not confined', () => {
  const seen: unknown[] = [];
  interpret(function* (context) {
    const names = context.part(LogicalNames);
    for (const [table, attributes] of [
      ['OPEN', 0],
      ['SHUT', LNM.M_CONFINE],
    ] as const) {
      names.createTable(table, undefined, PSL.C_SUPER, attributes);
      names.define('X', [table], table, PSL.C_SUPER);
    }
    const child = startProcess(context, imageOf('\n.ENTRY MAIN,0\nRET')).context.part(LogicalNames);
    child.inherit(names);
    names.remove('X', 'OPEN', PSL.C_SUPER);
    seen.push(child.find('X', 'OPEN')?.entry.values[0].text, child.tables('SHUT'));
    yield* sleep(context, 10, () => false);
    return SS.NORMAL;
  });
  expect(seen).toEqual(['OPEN', []]);
});
