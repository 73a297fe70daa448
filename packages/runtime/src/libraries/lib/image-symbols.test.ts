import { writeImage } from '@vaxkit/object-format';
import { LIB } from '@vaxkit/starlet';
import { build } from '@vaxkit/toolchain';
import { expect, test } from 'vitest';
import { runMacro } from '../../testing/programs';
import { testProcess } from '../../testing/routines';

const PLUGIN = `
        .TITLE  PLUGIN
        .PSECT  LIB$INITIALIZE,NOEXE,NOWRT,GBL,LONG
        .ADDRESS PREPARE
        .PSECT  CODE,NOWRT
READY:  .ASCID  /ready/
LIMIT   == 9
        .ENTRY  PREPARE,0
        PUSHAQ  READY
        CALLS   #1,G^LIB$PUT_OUTPUT
        RET
        .ENTRY  WORK,0
        HALT
        .END`;

test('LIB$FIND_IMAGE_SYMBOL activates an image once, with its initialization and its traceback', () => {
  const { image } = build(
    [
      { name: 'plugin.mar', contents: PLUGIN },
      { name: 'plugin.opt', contents: 'UNIVERSAL=WORK,LIMIT' },
    ],
    { type: 'shareable' },
  );
  const { lines, errors } = runMacro(
    `
VALUE:  .LONG   0
IMAGE:  .ASCID  /plugin/
NUMBER: .ASCID  /LIMIT/
ENTRY:  .ASCID  /work/
FIRST:  .LONG   3,IMAGE,NUMBER,VALUE
SECOND: .LONG   3,IMAGE,ENTRY,VALUE
        .ENTRY  MAIN,0
        CALLG   FIRST,G^LIB$FIND_IMAGE_SYMBOL
        SHOW    <!UL !UL>,R0,VALUE
        CALLG   SECOND,G^LIB$FIND_IMAGE_SYMBOL
        CALLS   #0,@VALUE`,
    { findShareable: (name) => (name === 'PLUGIN' ? image : undefined) },
  );
  expect(lines).toEqual(['ready', '1 9']);
  expect(errors).toMatch(/\nPLUGIN +WORK +13 /);
});

test('LIB$FIND_IMAGE_SYMBOL finds the built-in libraries, even one that the program was not linked against', () => {
  const { lines } = runMacro(`
VALUE:  .LONG   0
IMAGE:  .ASCID  /MTHRTL/
ENTRY:  .ASCID  /MTH$SQRT/
LIST:   .LONG   3,IMAGE,ENTRY,VALUE
        .ENTRY  MAIN,0
        CALLG   LIST,G^LIB$FIND_IMAGE_SYMBOL
        PUSHAF  #^F81.0
        CALLS   #1,@VALUE
        CVTFL   R0,R0
        SHOW    <!UL>,R0
        RET`);
  expect(lines).toEqual(['9']);
});

test('LIB$FIND_IMAGE_SYMBOL signals an image or a symbol that is not there', () => {
  const vms = testProcess();
  expect(() => vms.call('LIB$FIND_IMAGE_SYMBOL', 'NONE', 'X', vms.space(4))).toThrow(
    '%LIB-E-ACTIMAGE, error activating image NONE\n-RMS-E-FNF, file not found',
  );
  expect(vms.signalOf('LIB$FIND_IMAGE_SYMBOL', 'LIBRTL', 'X', vms.space(4))).toBe(LIB.KEYNOTFOU);
});

test('LIB$FIND_IMAGE_SYMBOL finds a file by its default specification, and by a logical name', () => {
  const source = { name: 'plugin.mar', contents: 'LIMIT == 9\n.LONG 0\n.END' };
  const { image } = build([source, { name: 'plugin.opt', contents: 'UNIVERSAL=LIMIT' }], {
    type: 'shareable',
  });
  const p = testProcess({ files: { 'tools/plugin.exe': writeImage(image!), 'tools/text.exe': 'hello' } });
  const [first, second] = [p.space(4), p.space(4)];
  p.call('LIB$FIND_IMAGE_SYMBOL', 'PLUGIN', 'LIMIT', first, '[.TOOLS]');
  p.call('LIB$SET_LOGICAL', 'OTHER', '[.TOOLS]PLUGIN');
  p.call('LIB$FIND_IMAGE_SYMBOL', 'OTHER', 'LIMIT', second);
  expect([p.memory.long(first), p.memory.long(second)]).toEqual([9, 9]);
  expect(p.signalOf('LIB$FIND_IMAGE_SYMBOL', 'TEXT', 'LIMIT', first, '[.TOOLS]')).toBe(LIB.ACTIMAGE);
});
