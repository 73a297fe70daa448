import { describe, expect, it } from 'vitest';
import { link } from '../index';
import { library, linked, object, options } from '../testing/linking';

const MAIN = object('MAIN', '.BYTE 1');
const linkWith = (text: string) => linked([MAIN, options(text)]);

function specsOf(text: string): string[] {
  const specs: string[] = [];
  link([options(text)], { open: ({ spec, defaultType }) => void specs.push(`${spec} ${defaultType}`) });
  return specs;
}

describe('an options file', () => {
  it('names files in lists that go on after a hyphen, around comments', () => {
    expect(
      specsOf(
        '! build|a, B.OBJ;2 + c,-  ! more|  DISK:[-.X,Y]d/lib, -|SYS$DISK:[]e/SHARE=NOCOPY,||"my dir/f!.obj" /sel',
      ),
    ).toEqual([
      'a .OBJ',
      'B.OBJ;2 .OBJ',
      'c .OBJ',
      'DISK:[-.X,Y]d .OLB',
      'SYS$DISK:[]e .EXE',
      'my dir/f!.obj .OBJ',
    ]);
  });

  it.each(['\n', '\r\n', '\r'])('has its lines counted with the line end %j', (end) => {
    expect(linkWith(['STACK=1', '', '\fSTACK=X'].join(end)).diagnostics).toMatchObject([
      { place: { line: 3 } },
    ]);
  });

  it('sets what the header holds', () => {
    const { image } = linkWith(
      'name = tool|IDENT="v1 ""x"""|STACK=%O40|GSMATCH=EQUAL,1,1|gsmatch=leq,%X10,%D300|IOSEGMENT=9,NOP0BUFS|UNSUPPORTED=1',
    );
    expect(image).toMatchObject({
      name: 'TOOL',
      ident: 'v1 "x"',
      ioPages: 9,
      match: { control: 'LEQUAL', major: 16, minor: 300 },
    });
    expect(image!.flags & 4).toBe(4);
    expect(image!.sections.at(-1)).toMatchObject({ address: 0x80000000 - 32 * 512, pages: 32, type: 253 });
  });

  it('folds names to upper case unless they are quoted or CASE_SENSITIVE is on', () => {
    expect(
      linkWith('SYMBOL=a,1|SYMBOL="b",-1|CASE_SENSITIVE=YES|SYMBOL=c,3|case=no|SYMBOL=d,4').symbols,
    ).toEqual({ A: 1, b: 0xffffffff, c: 3, D: 4 });
  });

  it('can name the blank psect, and protect a cluster', () => {
    expect(linkWith('PSECT_ATTR=. BLANK .,NOWRT').sections[0]).toBe('200 1 80');
    expect(linkWith('PROTECT=YES|COLLECT=SAFE,". BLANK ."').sections[0]).toBe('200 1 4000A');
  });

  it("needs no file for the system's own libraries, and warns of one that we lack", () => {
    expect(linkWith('SYS$SHARE:LIBRTL.EXE/SHARE|SYS$LIBRARY:STARLET/LIB').ids).toEqual([]);
    expect(linkWith('sys$library:vaxcrtl/share').ids).toEqual(['W-NOSYSFIL']);
  });

  it('must name files that exist and are of the kind that it says', () => {
    const files = [MAIN, library('l.olb', [])];
    expect(linked([options('GONE/LIB|MAIN.OBJ/LIB|L.OLB/SHARE')], { files }).diagnostics).toMatchObject([
      {
        message: 'cannot find GONE',
        help: 'the default file type here is .OLB',
        place: { line: 1, column: 1, length: 4 },
      },
      { message: 'main.obj is not a library' },
      { message: 'l.olb is not a shareable image' },
    ]);
  });
});

describe('a faulty option', () => {
  it.each([
    ['STAKC=5', 1, 'STAKC is not an option', 'did you mean STACK?'],
    ['C=5', 1, 'C could be CASE_SENSITIVE or CLUSTER or COLLECT'],
    ['SYMBOL_VECTOR=(A=PROCEDURE)', 1, 'SYMBOL_VECTOR is not an option', expect.stringContaining('Alpha')],
    ['STACK=', 7, 'expected a count of pages'],
    ['STACK=12AB', 7, '12AB is not a number'],
    ['STACK=5 6', 9, 'expected the end of the line, not "6"'],
    ['GSMATCH=NEVER,1,1', 9, 'NEVER is not a match control'],
    ['GSMATCH=LEQUAL,256,0', 16, 'the major id must be from 0 to 255'],
    ['GSMATCH=LEQUAL,1', 17, 'expected ","'],
    ['IDENT="sixteen letters."', 7, 'an identification has at most 15 characters'],
    ['NAME="€"', 6, 'an image name must be of Latin-1 characters'],
    ['PSECT_ATTR=P,WRITE', 14, 'WRITE is not a psect attribute'],
    ['lib/sub.obj', 5, 'SUB.OBJ is not a file qualifier', expect.stringContaining('quotation marks')],
    ['A/SHARE/LIB', 9, '/SHAREABLE cannot go with /LIBRARY or /INCLUDE'],
    ['A/INCLUDE=(B', 13, 'expected ")"'],
  ])('is pointed at in %s', (text, column, message, help = undefined) => {
    expect(linkWith(text).diagnostics).toMatchObject([
      {
        severity: 'error',
        message,
        place: { file: 'link.opt', line: 1, column, text },
        ...(help && { help }),
      },
    ]);
  });

  it('does not hide the next', () => {
    expect(linkWith('STACK=X|NAME=A|BASE=,').diagnostics.map(({ place }) => place?.line)).toEqual([1, 3]);
  });
});

it.each([
  'UNIVERSAL=ONE,-|! a remark|  ! another|TWO',
  'UNIV-|ERSAL=ONE,T- ! a remark|! another|W-|O',
  'UNIVERSAL=ONE -|,TWO',
])('continues the option %j', (text) => {
  const { image, ids } = linked([object('A', 'ONE::|TWO:: RSB'), options(text)], { type: 'shareable' });
  expect([ids, image?.symbolTable?.symbols.map(({ name }) => name)]).toEqual([[], ['ONE', 'TWO']]);
});

it('ends a word at a continuation, if the next line is indented', () => {
  const { ids } = linked([object('A', 'TWO:: RSB'), options('UNIVERSAL=T-| WO')], { type: 'shareable' });
  expect(ids).toEqual(['E-OPTSYNERR']);
});
