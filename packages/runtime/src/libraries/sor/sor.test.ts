import { defineFile, defineKey } from '@vaxkit/record-files';
import { DSC, FAB, RMS, SOR, SS } from '@vaxkit/starlet';
import { describe, expect, it } from 'vitest';
import { imageContext, processContext, systemContext } from '../../core/processes/scopes';
import { textOf } from '../../host/latin1';
import { makeWiring } from '../../process/wiring';
import { NamedFiles } from '../../rms/named-files';
import { processOf } from '../../testing/programs';
import { TestProcess } from '../../testing/routines';

const vms = new TestProcess({ files: { 'a.txt': 'b1\nd1\n', 'b.txt': 'a2\nd2\ne2\n', 'c.txt': 'z\na\n' } });
const words = (...values: number[]) => vms.bytes(new Uint8Array(Uint16Array.from(values).buffer));
const keyBlock = (keys: number[][]) => (keys.length > 0 ? words(keys.length, ...keys.flat()) : 0);

function sorted(records: string[], keys: number[][], options = 0) {
  const [context, text] = [vms.space(4), vms.dynamic()];
  const status = vms.call(
    'SOR$BEGIN_SORT',
    keyBlock(keys),
    words(20),
    vms.longs(options | SOR.M_NOSIGNAL),
    0,
    0,
    0,
    0,
    0,
    context,
  );
  if (status !== SS.NORMAL) return status;
  for (const record of records) vms.call('SOR$RELEASE_REC', record, context);
  vms.call('SOR$SORT_MERGE', context);
  const result: string[] = [];
  while (vms.call('SOR$RETURN_REC', text, 0, context) === SS.NORMAL) result.push(vms.string(text)!);
  vms.call('SOR$END_SORT', context);
  return result;
}

describe('the record interface', () => {
  // Each list is in ascending order.
  it.each([
    ['T', 2, ['A', 'Ab', 'B ', 'a']],
    ['B', 1, ['\x80', '\xff', '\0', '\x7f']],
    ['WU', 2, ['\xff\0', '\0\x01', '\0\xff']],
    ['Q', 8, ['\xff'.repeat(8), '\0', '\x01\0\0\0\0\0\0\x70', '\x02\0\0\0\0\0\0\x70']],
    ['F', 4, ['\0\xc1\0\0', '\x80\xc0\0\0', '\0\0\0\0', '\x80\x40\0\0', '\x80\x40\x01\0', '\0\x41\0\0']],
    ['P', 3, ['\x10\x0d', '\0\x9d', '\0\x1c', '\x01\x0c']],
    ['NU', 2, [' 9', '10']],
    ['NL', 3, ['-10', '-09', '+01', ' 02']],
    ['NR', 3, ['10-', '01+']],
    ['NLO', 2, ['J0', '}5', '{3', '04', 'A0']],
    ['NRO', 2, ['1}', '0R', '0A', '1{']],
    ['NZ', 2, ['1p', '0q', '01']],
  ] as const)('orders keys of type %s', (type, length, records) => {
    const key = (order: number) => [[DSC[`K_DTYPE_${type}`], order, 0, length]];
    expect([sorted(records.toReversed(), key(0)), sorted([...records], key(1))]).toEqual([
      records,
      records.toReversed(),
    ]);
  });

  it('takes keys in turn, keeps equal records in order, and can drop them', () => {
    const [records, second] = [
      ['b2x', 'a1y', 'c2z', 'b2a'],
      [DSC.K_DTYPE_T, 0, 1, 1],
    ];
    expect(sorted(records, [second, [DSC.K_DTYPE_T, 1, 0, 1]], SOR.M_STABLE)).toEqual([
      'a1y',
      'c2z',
      'b2x',
      'b2a',
    ]);
    expect(sorted(records, [second], SOR.M_NODUPS)).toEqual(['a1y', 'b2x']);
  });

  it('has other collating sequences', () => {
    expect(sorted(['1', 'A', 'a'], [], SOR.M_EBCDIC)).toEqual(['a', 'A', '1']);
    expect(sorted(['F', '\xe9', 'E', 'e'], [], SOR.M_MULTI)).toEqual(['e', 'E', '\xe9', 'F']);
  });

  it('misses what is required, and allows ten work files', () => {
    const begin = (workFiles: number) =>
      vms.call(
        'SOR$BEGIN_SORT',
        0,
        words(9),
        vms.longs(SOR.M_NOSIGNAL),
        0,
        0,
        0,
        0,
        vms.longs(workFiles),
        vms.space(4),
      );
    expect([begin(10), begin(11)]).toEqual([SS.NORMAL, SOR.BAD_MERGE]);
    expect([
      vms.call('SOR$RELEASE_REC', 0, vms.space(4)),
      vms.call('SOR$RETURN_REC', 0, 0, vms.space(4)),
      vms.call('SOR$STAT', vms.longs(1), 0, vms.space(4)),
      vms.call('SOR$SPEC_FILE', 'a', 'b', vms.space(4)),
      vms.call('SOR$DTYPE', vms.space(4), 0, 0, 0),
    ]).toEqual(Array(5).fill(SOR.MISS_PARAM));
  });

  it('returns its errors on request, and otherwise signals them', () => {
    expect([
      sorted([], [[99, 0, 0, 1]]),
      sorted([], [[DSC.K_DTYPE_L, 0, 0, 3]]),
      sorted([], [], 0x8000),
    ]).toEqual([SOR.BAD_KEY, SOR.KEY_LEN, SOR.UNDOPTION]);
    expect(vms.call('SOR$RETURN_REC', vms.dynamic(), 0, vms.space(4))).toBe(SOR.SORT_ON);
    const other = new TestProcess();
    other.call('SOR$BEGIN_SORT', 0, other.longs(2));
    expect(other.signalOf('SOR$RELEASE_REC', 'abc')).toBe(SOR.BAD_LRL);
  });
});

describe('the file interface', () => {
  function run(routine: string, inputs: string[], output: string, options = 0, format = 0) {
    const [context, count] = [vms.space(4), vms.space(4)];
    inputs.forEach((name, index) =>
      vms.call('SOR$PASS_FILES', name, index ? 0 : output, 0, format, 0, 0, 0, 0, 0, 0, context),
    );
    const [keys, flags] = [keyBlock([[DSC.K_DTYPE_T, 0, 0, 1]]), vms.longs(options | SOR.M_NOSIGNAL)];
    let status = vms.call(
      routine,
      keys,
      0,
      flags,
      0,
      0,
      0,
      0,
      ...(routine.endsWith('SORT') ? [0] : []),
      context,
    );
    if (routine.endsWith('SORT')) status = vms.call('SOR$SORT_MERGE', context);
    vms.call('SOR$STAT', vms.longs(SOR.K_REC_OUT), count, context);
    return [status, vms.memory.long(count), textOf(vms.host.files.contents()[output])];
  }

  it('sorts and merges', () => {
    expect(run('SOR$BEGIN_SORT', ['c.txt', 'a.txt'], 's.txt')).toEqual([1, 4, 'a\nb1\nd1\nz\n']);
    expect(run('SOR$BEGIN_SORT', ['c.txt', 'a.txt'], 'f.dat', 0, vms.longs(FAB.C_FIX))).toEqual([
      1,
      4,
      'a\0b1d1z\0',
    ]);
    expect(run('SOR$BEGIN_MERGE', ['a.txt', 'b.txt'], 'm.txt', SOR.M_SEQ_CHECK)).toEqual([
      1,
      5,
      'a2\nb1\nd1\nd2\ne2\n',
    ]);
    expect(run('SOR$BEGIN_MERGE', ['a.txt', 'c.txt'], 'o.txt', SOR.M_SEQ_CHECK)).toEqual([
      SOR.BAD_ORDER,
      4,
      'b1\nd1\nz\na\n',
    ]);
    expect(vms.call('SOR$PASS_FILES', 'none', 0, 0, 0, 0, 0, 0, 0, 0, 0, vms.space(4))).toBe(RMS.FNF);
  });
});

describe('the output file', () => {
  const program = { images: [], commandLine: '', stopOnUnhandled: false, isInterpreter: true };
  const image = imageContext(processContext(systemContext(vms.host, makeWiring()), {}), program);
  const files = new NamedFiles(image);
  const FIRST_BYTE = [[DSC.K_DTYPE_T, 0, 0, 1]];

  function sort(inputs: string[], output: string, { process = 1, keys = FIRST_BYTE, org = 0, fop = 0 } = {}) {
    const context = vms.space(4);
    for (const [index, name] of inputs.entries()) {
      const [to, options] = [index ? 0 : output, vms.longs(fop)];
      const status = vms.call('SOR$PASS_FILES', name, to, org, 0, 0, 0, 0, 0, options, 0, context);
      if (status !== SS.NORMAL) return status;
    }
    const [flags, kind] = [vms.longs(SOR.M_NOSIGNAL), vms.longs(process)];
    const status = vms.call('SOR$BEGIN_SORT', keyBlock(keys), words(9), flags, 0, 0, 0, kind, 0, context);
    return status === SS.NORMAL ? vms.call('SOR$SORT_MERGE', context) : status;
  }

  function make(primary: string, description: Parameters<typeof defineFile>[0], records: string[][]) {
    const file = files.create({ primary }, defineFile(description));
    for (const [text, control] of records) file.write(image, text, control);
    file.close();
  }

  function read(primary: string) {
    const [file, records] = [files.open({ primary }, 'read'), [] as string[]];
    for (let text; (text = file.get()) !== undefined;) records.push(file.current!.control + text);
    file.close();
    return records;
  }

  it('has addresses, or addresses and keys', () => {
    // With its line feed, the first record fills block 1 and 3 bytes of block 2.
    make('long.dat', {}, [['z1'.padEnd(514)], ['a2']]);
    const [first, second] = ['\x01\0\0\0\0\0', '\x02\0\0\0\x03\0'];
    sort(['long'], 'address', { process: SOR.GK_ADDRESS });
    sort(['long'], 'index', { process: SOR.GK_INDEX, keys: [[DSC.K_DTYPE_T, 0, 1, 1], ...FIRST_BYTE] });
    expect([read('address.dat'), read('index.dat')]).toEqual([
      [second, first],
      [`${first}1z`, `${second}2a`],
    ]);
    expect(files.describe({ primary: 'index.dat' })).toMatchObject({ format: 'fixed', recordSize: 8 });
  });

  it('has the bucket size, the allocation and the control area that are asked for', () => {
    const context = vms.space(4);
    const [org, rfm, bks, mrs, alq, fsz] = [FAB.C_REL, FAB.C_VFC, 3, 20, 12, 5].map((value) =>
      vms.longs(value),
    );
    vms.call('SOR$PASS_FILES', 'c.txt', 'cells', org, rfm, bks, 0, mrs, alq, 0, fsz, context);
    vms.call('SOR$BEGIN_SORT', 0, 0, 0, 0, 0, 0, 0, 0, context);
    vms.call('SOR$SORT_MERGE', context);
    const description = files.describe({ primary: 'cells.dat' });
    expect(description).toMatchObject({
      organization: 'relative',
      bucketSize: 3,
      recordSize: 20,
      controlSize: 5,
    });
    expect(description.allocation).toBeGreaterThanOrEqual(12);
    expect(read('cells.dat')).toEqual(['\0\0\0\0\0a', '\0\0\0\0\0z']);
  });

  it('is refused for what cannot be done', () =>
    expect([
      sort(['a.txt', 'b.txt'], 'x', { process: SOR.GK_ADDRESS }),
      sort([], 'x', { process: SOR.GK_TAG }),
      sort(['a.txt'], 'x', { fop: FAB.M_DLT }),
    ]).toEqual([SOR.ONE_IN, SOR.BAD_TYPE, SOR.NYI]));

  it('keeps the control areas of VFC records', () => {
    make('vfc.dat', { format: 'vfc', controlSize: 3 }, [
      ['b', '111'],
      ['a', '222'],
    ]);
    sort(['vfc'], 'sorted');
    expect(read('sorted.dat')).toEqual(['222a', '111b']);
  });

  it('must exist and be empty if it is indexed, as its input makes it', () => {
    const indexed = {
      organization: 'indexed',
      recordSize: 2,
      keys: [defineKey({ segments: [{ position: 1, length: 1 }] })],
    } as const;
    make('in.dat', indexed, [['b1'], ['a2']]);
    const missing = sort(['in'], 'out');
    make('out.dat', indexed, []);
    expect([missing, sort(['in'], 'out'), sort(['in'], 'out')]).toEqual([SOR.IND_OVR, 1, SOR.IND_OVR]);
    sort(['in'], 'flat', { org: vms.longs(FAB.C_SEQ) });
    expect([read('out.dat'), read('flat.dat')]).toEqual([
      ['b1', 'a2'],
      ['a2', 'b1'],
    ]);
  });
});

it("merges the program's streams by its own routines", () => {
  const process = processOf(`
NEXT:   .ADDRESS 1$,2$
1$:     .ASCIZ  /z1m2a3/
2$:     .ASCIZ  /m4b5/
TWO:    .LONG   2
LINE:   .LONG   ^X020E0000,0
        .ENTRY  INPUT,0
        MOVL    @8(AP),R1
        MOVAL   NEXT-4[R1],R1
        MOVL    #SS$_ENDOFFILE,R0
        TSTB    @(R1)
        BEQL    9$
        MOVL    4(AP),R0
        MOVW    @(R1),@4(R0)
        ADDL    #2,(R1)
        MOVW    #2,@12(AP)
        MOVL    #1,R0
9$:     RET
        .ENTRY  DOWNWARD,0
        SUBB3   @4(AP),@8(AP),R0
        CVTBL   R0,R0
        RET
        .ENTRY  TOTAL,0
        MOVQ    4(AP),R0
        ADDB    1(R1),1(R0)
        SUBB    #48,1(R0)
        MOVL    #SOR$_DELETE2,R0
        RET
        .ENTRY  MAIN,0
        PUSHAB  INPUT
        PUSHAB  TOTAL
        PUSHAB  DOWNWARD
        PUSHAL  TWO
        PUSHL   #0
        PUSHAL  TWO
        PUSHL   #0
        CALLS   #7,G^SOR$BEGIN_MERGE
1$:     PUSHAQ  LINE
        CALLS   #1,G^SOR$RETURN_REC
        BLBC    R0,9$
        PUSHAQ  LINE
        CALLS   #1,G^LIB$PUT_OUTPUT
        BRB     1$
9$:     RET`);
  process.process.run();
  expect(process.host.output).toBe('z1\nm6\nb5\na3\n');
});

it("compares one key by the program's routine, and another by its type", () => {
  const process = processOf(`
KEYS:   .WORD   2, 0,1,1,1, DSC$K_DTYPE_T,0,0,1
USAGE:  .LONG   SOR$K_ROUTINE
WHICH:  .ADDRESS PARITY
TWO:    .LONG   2
TEXT:   .ASCII  /b2d3c1a4/
LINE:   .LONG   2,TEXT
        .ENTRY  PARITY,0
        BICB3   #^C1,@4(AP),R0
        BICB3   #^C1,@8(AP),R1
        SUBB    R1,R0
        CVTBL   R0,R0
        RET
        .ENTRY  MAIN,^M<R2>
        PUSHAL  WHICH
        PUSHAL  USAGE
        PUSHAW  KEYS+2
        PUSHL   #0
        CALLS   #4,G^SOR$DTYPE
        PUSHAL  TWO
        PUSHAW  KEYS
        CALLS   #2,G^SOR$BEGIN_SORT
        MOVL    #4,R2
1$:     PUSHAQ  LINE
        CALLS   #1,G^SOR$RELEASE_REC
        ADDL    #2,LINE+4
        SOBGTR  R2,1$
        CALLS   #0,G^SOR$SORT_MERGE
        MOVAB   TEXT,LINE+4
2$:     PUSHAQ  LINE
        CALLS   #1,G^SOR$RETURN_REC
        BLBC    R0,9$
        PUSHAQ  LINE
        CALLS   #1,G^LIB$PUT_OUTPUT
        BRB     2$
9$:     RET`);
  process.process.run();
  expect(process.host.output).toBe('c1\nd3\na4\nb2\n');
});
