// CLI$, LIB$SPAWN and their kin, from programs.
import { describe, expect, it } from 'vitest';
import { build, run, runDcl } from '..';
import { writeImage } from '@vaxkit/object-format';

const MACROS = String.raw`
  .MACRO TEXT STRING,?L
  .SAVE_PSECT LOCAL_BLOCK
  .PSECT DATA
L: .ASCID ~STRING~
  .RESTORE_PSECT
  PUSHAQ L
  .ENDM
  .MACRO SHOW
  PUSHAQ VALUE
  PUSHL R0
  CALLS #2,SHOW_IT
  .ENDM
  .MACRO PRESENT NAME
  CLRW VALUE
  TEXT <NAME>
  CALLS #1,G^CLI$PRESENT
  SHOW
  .ENDM
  .MACRO GET NAME
  MOVW #40,VALUE
  PUSHAW VALUE
  PUSHAQ VALUE
  TEXT <NAME>
  CALLS #3,G^CLI$GET_VALUE
  SHOW
  .ENDM
  .PSECT DATA
VALUE: .LONG 0
  .ADDRESS 10$
10$: .BYTE 32[40]
LINE: .LONG 0
  .ADDRESS 10$
10$: .BLKB 80
FORM: .ASCID /!XL !AS/
STATUS: .LONG 0
FLAGS: .LONG 1
EFN: .LONG 3
CHANNEL: .LONG 0
BUFFER: .BLKB 84
  .PSECT CODE
  .ENTRY SHOW_IT,^M<>
  MOVW #80,LINE
  $FAO_S FORM,LINE,LINE,4(AP),8(AP)
  PUSHAQ LINE
  CALLS #1,G^LIB$PUT_OUTPUT
  RET
`;
const NAMES: Record<string, string> = {
  '00000001': 'NORMAL',
  '00030001': 'PARSED',
  '0003FD19': 'PRESENT',
  '0003FD21': 'DEFAULTED',
  '0003FD29': 'CONCAT',
  '0003FD31': 'LOCPRES',
  '0003FD39': 'COMMA',
  '000381F0': 'ABSENT',
  '000381F8': 'NEGATED',
  '00038230': 'LOCNEG',
};
const named = (output: string) =>
  output
    .replace(/\b[\dA-F]{8}\b/g, (hex) => NAMES[hex] ?? hex)
    .trim()
    .split(/ *\n/)
    .join('|');
const program = (body: string, more = '') => ({
  name: 'show.mar',
  text: `${MACROS}\n${more}\n.ENTRY SHOW,^M<R2>\n${body.replaceAll(' | ', '\n')}\nMOVL #1,R0\nRET\n.END SHOW`,
});
const image = (body: string) => writeImage(build([program(body)]).image!);

const cld = {
  name: 'show.cld',
  text: `define verb other define verb show
    parameter p1, label=file, prompt="File", value(required, list)
    qualifier copies, placement=positional, value(type=$number, default="1")
    qualifier log, default
    qualifier since, value(type=$datetime)
    qualifier range, value(list, type=ends)
    define type ends keyword first, value keyword last`,
};

describe('a program with a .CLD file', () => {
  it.each([
    [
      'a,b+"c"',
      'GET FILE | GET FILE | GET FILE | GET FILE | GET FILE',
      'COMMA A|CONCAT B|NORMAL c|ABSENT|COMMA A',
    ],
    ['a', 'PRESENT LOG | PRESENT COPIES | PRESENT FILE | GET COPIES', 'DEFAULTED|ABSENT|PRESENT|ABSENT'],
    [
      '/nolog a /since=yesterday',
      'PRESENT LOG | GET SINCE | GET $VERB | GET $LINE',
      'NEGATED|NORMAL 31-DEC-1999 00:00:00.00|NORMAL SHOW|NORMAL SHOW /NOLOG A /SINCE=31-DEC-1999:00:00:0',
    ],
    [
      '/copies a/copies=%x10,b,c/nocopies',
      'GET FILE | PRESENT COPIES | GET COPIES | GET FILE | PRESENT COPIES | GET COPIES | GET FILE | PRESENT COPIES',
      'COMMA A|LOCPRES|NORMAL 16|COMMA B|PRESENT|NORMAL 1|NORMAL C|LOCNEG',
    ],
    [
      'a/range=(la,f=2)',
      'GET RANGE | GET RANGE | GET RANGE.FIRST | GET RANGE | PRESENT LAST',
      'COMMA LAST|NORMAL FIRST=2|NORMAL 2|ABSENT|PRESENT',
    ],
  ])('sees `%s` by its verb', async (commandLine, body, result) => {
    const { output, diagnostics } = await run([program(body), cld], { commandLine });
    expect([diagnostics, named(output)]).toEqual([[], result]);
  });

  it('is not started by a faulty command, and asks for what a command lacks', async () => {
    const inputs = [program('GET FILE'), cld];
    expect(await run(inputs, { commandLine: 'a/zip' })).toMatchObject({
      diagnostics: [{ id: 'IVQUAL' }],
      ending: undefined,
    });
    expect(named((await run(inputs, { input: 'x\n' })).output)).toBe('_File:|NORMAL X');
    expect(await run(inputs)).toMatchObject({
      ending: { status: 0x10038048 },
      errors: expect.stringContaining('%DCL-W-INSFPRM'),
    });
  });

  it('finds its verb when the file was linked in, or comes with the image, or SET COMMAND has read it', async () => {
    const linked = { name: 'show.exe', contents: writeImage(build([program('GET FILE'), cld]).image!) };
    const plain = { name: 'show.exe', contents: image('GET FILE') };
    const files = { 'show.exe': plain.contents, 'show.cld': cld.text };
    const results = [
      await run([linked], { commandLine: 'x' }),
      await run([plain, cld], { commandLine: 'x' }),
      await runDcl({ files, commands: ['set command show', 'sho x'] }),
    ];
    expect(results.map(({ output }) => named(output))).toEqual(['NORMAL X', 'NORMAL X', 'NORMAL X']);
  });

  it('is stopped if it asks for what the definition lacks', async () => {
    const { errors, ending } = await run([program('PRESENT NOTHING'), cld], { commandLine: 'x' });
    expect([errors, ending?.reason]).toEqual([
      expect.stringMatching(/^%CLI-F-SYNTAX, .*NOTHING.*\n-CLI-E-ENTNF/),
      'condition',
    ]);
  });
});

it('CLI$DCL_PARSE prompts, signals its errors, and CLI$DISPATCH calls the routine', async () => {
  const tables = {
    name: 't.cld',
    text: 'module tables define verb add routine do_add parameter p1 value(required) prompt="Number" define verb idle',
  };
  const body = `10$: TEXT <T:> | PUSHAB G^LIB$GET_INPUT | PUSHAB G^LIB$GET_INPUT | PUSHAB TABLES | PUSHL #0
    CALLS #5,G^CLI$DCL_PARSE | MOVL R0,R2 | CLRW VALUE | SHOW | CMPL R2,#RMS$_EOF | BEQL 20$ | BLBC R2,10$
    PUSHL #7 | CALLS #1,G^CLI$DISPATCH | CLRW VALUE | SHOW | BRW 10$ | 20$:`;
  const routine = '.ENTRY DO_ADD,^M<>\nGET P1\nMOVL 4(AP),R0\nRET';
  const { output, errors } = await run([program(body, routine), tables], {
    input: 'ad -\n5\nadd\n6\n\nadd/x\n',
    traceback: false,
  });
  expect(named(output)).toBe(
    'T:|_T:|PARSED|NORMAL 5|00000007|T:|_Number:|PARSED|NORMAL 6|00000007|T:|000380B0|T:|00038240|T:|0001827A',
  );
  expect(errors).toBe(
    '%CLI-W-IVQUAL, unrecognized qualifier - check validity, spelling, and placement\n \\X\\\n',
  );
});

describe('a program', () => {
  const SET_SYMBOL = 'TEXT <mine> | TEXT <WORD> | CALLS #2,G^LIB$SET_SYMBOL';
  const GET_SYMBOL =
    'MOVW #40,VALUE | PUSHAW VALUE | PUSHAQ VALUE | TEXT <WORD> | CALLS #3,G^LIB$GET_SYMBOL | SHOW';
  const files = { 'get.exe': image(GET_SYMBOL), 'set.exe': image(SET_SYMBOL) };
  const ran = async (body: string) => named((await run([program(body)], { files })).output);

  it('shares symbols with the procedure that runs it', async () => {
    const { output } = await runDcl({
      files,
      commands: ['word = 12', 'run get', 'run set', 'write sys$output word'],
    });
    expect(named(output)).toBe('NORMAL 12|mine');
  });

  it('gets a foreign command as DCL leaves it, and the data lines as its input', async () => {
    const line = (routine: string) =>
      `MOVW #40,VALUE | PUSHAW VALUE | PUSHL #0 | PUSHAQ VALUE | CALLS #3,G^${routine} | SHOW`;
    const echo = image(['LIB$GET_FOREIGN', 'LIB$GET_INPUT', 'LIB$GET_INPUT'].map(line).join(' | '));
    const procedure = '$ echo := $echo\n$ echo a   "b  c"/d ! e\ndata\n$ mcr echo f';
    const { output } = await runDcl({
      files: { 'echo.exe': echo, 'p.com': procedure },
      procedure: { file: 'p' },
    });
    expect(named(output)).toBe('NORMAL A "b  c"/D|NORMAL data|0001827A|NORMAL F|0001827A|0001827A');
  });

  it('spawns a command, which has its symbols, and gets its status', async () => {
    const spawn = (command: string) =>
      `PUSHAL STATUS | CLRQ -(SP) | CLRQ -(SP) | PUSHL #0 | TEXT <${command}> | CALLS #7,G^LIB$SPAWN | MOVL STATUS,R0 | CLRW VALUE | SHOW`;
    expect(await ran(`${SET_SYMBOL} | ${spawn('run get')} | ${spawn('exit 3')} | ${spawn('cc x')}`)).toBe(
      'NORMAL mine|NORMAL|00000003|10000002',
    );
  });

  it('spawns a command with the verbs of a table', async () => {
    const spawn = (command: string, table: string) =>
      `TEXT <${table}> | CLRQ -(SP) | CLRQ -(SP) | PUSHL #0 | PUSHAL STATUS | CLRQ -(SP) | CLRQ -(SP) | PUSHL #0 | TEXT <${command}>
      CALLS #13,G^LIB$SPAWN | MOVL STATUS,R0 | CLRW VALUE | SHOW`;
    // A tool's success has the bit that inhibits a message, and so has CLI$_IVVERB once it is shown.
    expect(await ran(`${spawn('set command/output=t/delete=wait', ' ')} | ${spawn('wait 0', 't')}`)).toBe(
      '10000001|10038090',
    );
  });

  it('gets the terminal back from a subprocess, and attaches to it', async () => {
    const attach = (pid: number) =>
      `MOVL #${pid},STATUS | PUSHAL STATUS | CALLS #1,G^LIB$ATTACH | CLRW VALUE | SHOW`;
    const spawn = 'TEXT <pipe attach user ; write sys$output 2> | CALLS #1,G^LIB$SPAWN | CLRW VALUE | SHOW';
    // Those are LIB$_ATTREQREF, for the process itself, and SS$_NONEXPR.
    expect(await ran([spawn, attach(0x101), attach(0x102), attach(0x102)].join(' | '))).toBe(
      'NORMAL|00158394|2|NORMAL|000008E8',
    );
  });

  it('holds its ASTs while it waits for a subprocess', async () => {
    const body = `MOVQ #-100000,BUFFER | $SETIMR_S DAYTIM=BUFFER,ASTADR=AST
      TEXT <pipe wait 0:0:0.1 ; write sys$output 1> | CALLS #1,G^LIB$SPAWN`;
    const ast = '.ENTRY AST,^M<>\nMOVL #3,R0\nSHOW\nRET';
    expect(named((await run([program(body, ast)])).output)).toBe('1|00000003');
  });

  it('goes on beside a subprocess, and hears of its end', async () => {
    const body = `PUSHAL EFN | PUSHAL STATUS | CLRQ -(SP) | PUSHAL FLAGS | CLRQ -(SP) | TEXT <exit 5> | CALLS #8,G^LIB$SPAWN
      MOVL STATUS,R0 | SHOW | $WAITFR_S #3 | MOVL STATUS,R0 | SHOW`;
    expect(await ran(body)).toBe('00000000|00000005');
  });

  it.each([
    ['TEXT <write sys$output word> | CALLS #1,G^LIB$DO_COMMAND | SHOW', 'mine'],
    ['TEXT <GET> | CALLS #1,G^LIB$RUN_PROGRAM | SHOW', 'NORMAL mine'],
  ])('chains by %s, with or without a procedure', async (chain, result) => {
    const body = `${SET_SYMBOL} | ${chain}`;
    const { output } = await runDcl({
      files: { ...files, 'a.exe': image(body) },
      commands: ['run a', 'write sys$output 1'],
    });
    expect([await ran(body), named(output)]).toEqual([result, `${result}|1`]);
  });

  it('creates a process, whose end comes to a mailbox', async () => {
    const body = `$CREMBX_S CHAN=CHANNEL | TEXT <SYS$OUTPUT> | POPL R2 | TEXT <GET> | POPL R1
      $CREPRC_S IMAGE=(R1),OUTPUT=(R2),MBXUNT=#1
      $QIOW_S CHAN=CHANNEL,FUNC=#IO$_READVBLK,P1=BUFFER,P2=#84 | CLRW VALUE | MOVL BUFFER+8,R0 | SHOW`;
    // The new process has none of its maker's symbols: that is LIB$_NOSUCHSYM.
    expect(await ran(`${SET_SYMBOL} | ${body}`)).toBe('00158364|00000102');
  });
});
