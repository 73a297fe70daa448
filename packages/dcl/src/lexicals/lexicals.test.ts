import { expect, it } from 'vitest';
import { said } from '../testing/session';

const files = { 'a.txt': 'x'.repeat(600), 'b.txt': '', 'sub/c.txt': '' };

// The virtual clock starts at noon on Saturday, 1-JAN-2000.
it.each([
  ['f$length("abc"),f$locate("c","abc"),f$locate("x","abc")', '323'],
  ['f$extract(1,5,"abc"),f$ext(9,1,"abc")', 'bc'],
  ['f$element(1,"/","a/b"),f$element(2,"/","a/b")', 'b/'],
  ['f$edit("  a  ""b  c"" ! d ","uncomment, compress,trim,upcase")', 'A "b  c"'],
  ['f$edit("A B","collapse,lowercase")', 'ab'],
  ['f$integer("%X10") + 1,f$string(1) + "1"', '1711'],
  ['f$type(say),f$type($status),f$type(none)', 'STRINGINTEGER'],
  ['f$cvui(4,8,"+Z"),"/",f$cvsi(0,4,"+")', '162/-5'],
  ['f$fao("!5AS!3ZL file!%S !XW","ab",2,255)', 'ab   002 files 00FF'],
  ['f$fao("!AS",5)', '<W-IVVALU>'],
  ['f$parse("x","[.sub].mar")', 'DKA0:[SUB]X.MAR;'],
  ['f$parse("[.none]x"),"/",f$parse("[.none]x",,,,"syntax_only")', '/DKA0:[NONE]X.;'],
  ['f$parse("d:[a.b]c.e;2",,,"directory"),f$parse("x",,"y.z","type")', '[A.B].Z'],
  [
    'f$search("a.txt"),f$search("a.txt"),f$search("z.z"),f$search("[.z]a")',
    'DKA0:[000000]A.TXT;1DKA0:[000000]A.TXT;1',
  ],
  [
    '(f$search("*.txt",1)+f$search("[.sub]*.*")+f$search("*.txt",1)+f$search("*.txt",1))',
    'DKA0:[000000]A.TXT;1DKA0:[SUB]C.TXT;1DKA0:[000000]B.TXT;1',
  ],
  ['f$search("sub.dir")', 'DKA0:[000000]SUB.DIR;1'],
  ['f$file_attributes("a.txt","eof"),f$file("a.txt","org"),f$file("sub.dir","directory")', '2SEQTRUE'],
  ['f$directory(),f$environment("default"),f$env("procedure")', '[000000]DKA0:[000000]DKA0:[000000]T.COM;1'],
  ['f$trnlnm("sys$disk"),f$logical("sys$disk"),f$trnlnm("SYS$OUTPUT")', 'DKA0:_TTA0:'],
  ['f$trnlnm("sys$login",,,,,"table_name")', 'LNM$JOB_80000000'],
  ['f$getsyi("arch_name"),f$getsyi("hw_model") .lt. 1024,f$getsyi("cluster_member")', 'VAX1FALSE'],
  [
    'f$getjpi("","pid"),f$getjpi(0,"prcnam"),f$getjpi("101","mode"),f$mode()',
    '00000101USERINTERACTIVEINTERACTIVE',
  ],
  ['f$getdvi("tt","trm"),f$getdvi("mta0","exists")', 'TRUEFALSE'],
  ['f$privilege("tmpmbx,nosysprv"),f$setprv("notmpmbx,sysprv"),f$priv("tmpmbx")', 'TRUETMPMBX,NOSYSPRVFALSE'],
  ['f$message(%X18292),"/",f$message(44,"ident")', '%RMS-E-FNF, file not found/%ABORT'],
  ['f$message(2)', '%NONAME-E-NOMSG, Message number 00000002'],
  ['f$verify(),f$user(),f$pid(c),f$pid(c)', '0[USER]00000101'],
  ['f$time()', ' 1-JAN-2000 12:00:00.00'],
  ['f$cvtime("14-dec-2002:10:56:23.1")', '2002-12-14 10:56:23.10'],
  ['f$cvtime("yesterday","absolute"),f$cvtime(,,"weekday")', '31-DEC-1999 00:00:00.00Saturday'],
  [
    'f$cvtime("tomorrow+1-2:30",,"datetime"),"/",f$cvtime("-1-",,"date")',
    '2000-01-03 02:30:00.00/1999-12-31',
  ],
  ['f$cvtime("3-4:05","delta")', '3-04:05:00.00'],
  ['f$cvtime("31-feb-2000")', '<W-IVATIME>'],
  ['f$e(1)', '<W-ABFNAM>'],
  ['f$lenght("a"),f$enviroment("depth")', '11'],
  ['f$lentgh("")', '<W-IVFNAM>'],
  ['f$extract(1,2)', '<W-ARGREQ>'],
  ['f$extract(-1,2,"a")', '<W-INVRANGE>'],
  ['f$getsyi("nothing")', '<W-IVKEYW>'],
])('%s', async (expression, result) => {
  expect(await said(`say ${expression}`, { files })).toBe(result);
});
