import { expect, it } from 'vitest';
import { dcl, said } from '../testing/session';

const files = {
  'a.txt': 'pear  20\nfig   -3\napple 20\nFig  100\n',
  'odd.dat': '1\n3\n3\n',
  'even.dat': '2\n3\n4\n',
  'empty.dat': '',
  'short.srt': '/FIELD=(NAME=F,POS:1,SIZE:3)\n/KEY=(F,DESCENDING)\n/DATA=F\n',
};
const INDEXED = 'create/fdl=sys$input k\nFILE\nORGANIZATION indexed\nKEY 0\nSEG0_LENGTH 1\nDUPLICATES yes';

it.each([
  ['sort a.txt sys$output', 'Fig  100|apple 20|fig   -3|pear  20'],
  ['sort/coll=ebcdic a.txt sys$output', 'apple 20|fig   -3|pear  20|Fig  100'],
  ['sort/stable/key=(pos:7,si:2,desc) a.txt sys$output', 'pear  20|apple 20|Fig  100|fig   -3'],
  ['sort/key=(pos:7,size:2) a.txt/key=(pos:1,size:5) sys$output', 'fig   -3|Fig  100|apple 20|pear  20'],
  [
    'sort/key=(pos:1,siz:1,num:2)/key=(pos:7,siz:2,num:1) a.txt sys$output',
    'fig   -3|Fig  100|apple 20|pear  20',
  ],
  [
    'sort/key=(pos:1,size:2,decimal,leading,separate) sys$input sys$output\n+10\n-20\n+09\n-01',
    '-20|-01|+09|+10',
  ],
  ['sort/key=(pos:1,size:2,binary) sys$input sys$output\nab\nba', 'ba|ab'],
  [
    'sort/nodup/stat even,odd all | type all.dat',
    'Records read: 6  Records sorted: 6  Records output: 4|1|2|3|4',
  ],
  ['sort/spec=short a.txt b | type b.txt', 'pea|fig|app|Fig'],
  ['sort/spec=sys$input odd sys$output\n/FIELD=(NAME=F,POS:1,SIZE:1)\n/KEY=(F,DESCENDING)', '3|3|1'],
  ['sort/key=(pos:1,size:1,desc) odd odd | type odd.dat | type odd.dat;-1', '3|3|1|1|3|3'],
  [
    'sort odd/format=file_size:9 f/format=fixed:4/relative | say f$file("f.dat","org"),f$file("f.dat","mrs")',
    'REL4',
  ],
  ['sort/process=address odd p | say f$file("p.dat","mrs")', '6'],
  [`${INDEXED} | sort even k/overlay | open f k.dat | read/key="3" f x | say x`, '3'],
  ['sort even empty/overlay | type empty.dat | say f$search("empty.dat;-1")', '2|3|4|'],
  ['merge odd,even sys$output', '1|2|3|3|3|4'],
  ['merge a.txt m | say $severity | merge/nocheck a.txt m | say $severity', '0|1|<W-BAD_ORDER>'],
])('%s', async (text, result) => expect(await said(text, { files })).toBe(result));

it.each([
  ['sort none b', 'E-OPENIN'],
  ['sort/spec=none odd b', 'E-OPENIN'],
  ['sort/key=pos:1 odd b', 'F-BAD_KEY'],
  ['sort/key=(pos:0,size:1) odd b', 'F-VALERR'],
  ['sort/key=(pos:1,size:3,binary) odd b', 'F-BAD_KEY'],
  ['sort/key=(pos:1,size:1,asc,desc) odd b', 'F-BAD_KEY'],
  ['sort/key=(pos:1,size:1)/key=(pos:2,size:1,number:1) odd b', 'F-BAD_KEY'],
  ['sort odd/format=fixed b', 'F-FORMAT'],
  ['sort odd even/overlay', 'F-IND_OVR'],
  ['sort odd b/indexed', 'F-IND_OVR'],
  ['sort/spec=sys$input odd b\n/FROB', 'F-SPCIVS'],
])('%s writes nothing', async (text, id) => {
  const { ids, names } = await dcl(text, { files });
  expect([ids, names()]).toEqual([id, Object.keys(files).sort()]);
});
