import { writeImage, writeObjectFile } from '@vaxkit/object-format';
import { build } from '@vaxkit/toolchain';
import { describe, expect, it } from 'vitest';
import { systemMacroLibrary } from '../macros/library';
import { symbolValue, systemSymbolNames } from '../symbols';
import { assembled, codeOf } from '../testing/assembled';
import { definitionGroups, definitionsOf, macroOfGroup } from '../groups';
import { symbolTable } from './table';

// From the manuals of the calling standard, the system services, RMS and the I/O drivers, and from listings.
// prettier-ignore
const DOCUMENTED: Record<string, Record<string, number>> = {
  SS: { SS$_NORMAL: 1, SS$_ACCVIO: 12, SS$_ENDOFFILE: 0x870, SS$_RESIGNAL: 0x918, SS$_UNWIND: 0x920, SS$_INTDIV: 0x484 },
  DSC: { DSC$A_POINTER: 4, DSC$K_DTYPE_T: 14, DSC$K_CLASS_D: 2, DSC$K_CLASS_VS: 11, DSC$C_S_BLN: 8 },
  CHF: { CHF$L_SIGARGLST: 4, CHF$L_SIG_NAME: 4, CHF$L_MCH_DEPTH: 8, CHF$L_MCH_SAVR0: 12 },
  STS: { STS$M_COND_ID: 0x0ffffff8, STS$V_FAC_NO: 16, STS$S_FAC_NO: 12, STS$M_INHIB_MSG: 0x10000000, STS$K_SEVERE: 4 },
  SF: { SF$L_SAVE_FP: 12, SF$L_SAVE_PC: 16, SF$M_IV: 0x20 },
  IO: { IO$_WRITEVBLK: 0x30, IO$_READPROMPT: 0x37, IO$M_NOECHO: 0x40, IO$M_TIMED: 0x80, IO$M_CTRLCAST: 0x100 },
  FAB: { FAB$B_FNS: 0x34, FAB$C_BLN: 0x50, FAB$L_FNA: 0x2c, FAB$W_GBC: 0x48, FAB$V_FILE_MODE: 4, FAB$C_VAR: 2 },
  RAB: { RAB$B_RAC: 0x1e, RAB$C_BLN: 0x44, RAB$L_CTX: 0x18, RAB$W_RSZ: 0x22, RAB$M_PMT: 0x40000000 },
  NAM: { NAM$C_BLN: 96, NAM$L_FNB: 52, NAM$C_MAXRSS: 255, NAM$M_WILDCARD: 0x100 },
  XAB: { XAB$B_COD: 0, XAB$L_NXT: 4 },
  XABALL: { XAB$C_ALL: 20, XAB$C_ALLLEN: 32 }, XABDAT: { XAB$C_DAT: 18, XAB$Q_CDT: 20 },
  XABFHC: { XAB$C_FHC: 29, XAB$L_EBK: 16, XAB$W_FFB: 20 }, XABITM: { XAB$C_ITM: 36 },
  XABKEY: { XAB$C_KEY: 21, XAB$W_POS0: 30 }, XABPRO: { XAB$C_PRO: 19, XAB$W_PRO: 8 },
  XABRDT: { XAB$C_RDT: 30 }, XABSUM: { XAB$C_SUM: 22 }, XABTRM: { XAB$C_TRM: 31 },
  RMS: { RMS$_NORMAL: 0x10001, RMS$_EOF: 0x1827a, RMS$_FNF: 0x18292, RMS$_DNF: 0x1c04a },
  JPI: { JPI$_PID: 0x319, JPI$_USERNAME: 0x202, JPI$_CPUTIM: 0x407, JPI$_CHAIN: -1 },
  SYI: { SYI$_VERSION: 0x1000, SYI$_NODENAME: 0x10d9 },
  DVI: { DVI$_DEVCHAR: 2, DVI$_DEVCLASS: 4, DVI$_DEVNAM: 32 },
  DEV: { DEV$M_TRM: 4, DEV$M_MBX: 0x100000 }, DC: { DC$_DISK: 1, DC$_TERM: 66, DC$_MAILBOX: 160, DT$_VT100: 96 },
  DIB: { DIB$B_DEVCLASS: 4, DIB$W_UNIT: 12, DIB$K_LENGTH: 116 },
  TT: { TT$M_NOECHO: 2, TT$M_SCOPE: 0x1000, TT$V_PAGE: 24 }, TT2: { TT2$M_PASTHRU: 0x40000, TT2$M_ANSICRT: 0x1000000 },
  PSL: { PSL$M_IV: 0x20, PSL$V_IPL: 16, PSL$M_CURMOD: 0x3000000, PSL$C_USER: 3 },
  PR: { PR$_SCBB: 17, PR$_IPL: 18, PR$_MAPEN: 56 }, PRT: { PRT$C_UW: 4, PRT$C_UR: 15 },
  PRV: { PRV$M_TMPMBX: 0x8000, PRV$V_SYSPRV: 28, PRV$V_READALL: 35 }, SEC: { SEC$M_WRT: 8, SEC$M_EXPREG: 0x20000 },
  SHR: { SHR$_OPENIN: 0x1098, SHR$_TEXT: 0x1130 }, LNM: { LNM$_STRING: 2, LNM$M_CASE_BLIND: 0x2000000 },
  LIB: { LIB$_STRTRU: 0x158011, LIB$_SYNTAXERR: 0x158284 }, STR: { STR$_TRU: 0x248200, STR$_ILLSTRCLA: 0x248054 },
  CLI: { CLI$K_GETCMD: 1, CLI$M_NOWAIT: 1 }, TPA: { TPA$K_LENGTH0: 36, TPA$L_NUMBER: 28, TPA$_EXIT: -1 },
  MT: { MT$M_EOF: 0x20000, MT$K_PE_1600: 4 }, FAT: { FAT$W_EFBLKL: 10, FAT$W_FFBYTE: 12 },
  PSCAN: { PSCAN$_USERNAME: 23, PSCAN$M_WILDCARD: 0x100 },
  OP: { OP$_HALT: 0, OP$_CALLS: 0xfb, OP$_BCC: 0x1e, OP$_MOVAF: 0xde, OP$_ADDG2: 0x40fd, OP$_BUGW: 0xfeff },
  PSW: { PSW$M_C: 1, PSW$V_DV: 7 }, SRM: { SRM$K_SUB_RNG_T: 7, SRM$K_FLT_UND_F: 10 },
  QUI: { QUI$_CANCEL_OPERATION: 1, QUI$M_SEARCH_ALL_JOBS: 1 }, SJC: { SJC$_ABORT_JOB: 1 }, JBCMSG: { JBC$_NORMAL: 0x40001 },
  ACE: { ACE$L_ACCESS: 4, ACE$M_HIDDEN: 0x400 }, ARM: { ARM$M_CONTROL: 16, ARM$V_WRITE: 1 }, CHP: { CHP$_PROT: 13 },
  UAF: { UAF$T_USERNAME: 4, UAF$Q_PWD: 340, UAF$K_FIXED: 644 }, HLP: { HLP$M_PROMPT: 1, HLP$M_LIBLIST: 16, HLP$M_OTHERINFO: 4, HLP$M_HELP: 0x20 },
  FOR: { FOR$_FILNOTFOU: 0x188000 + 29 * 8 + 4, FOR$_OUTCONERR: 0x188000 + 63 * 8 + 2, FOR$_IGNORED: 0x188000 + 3 * 8 },
  MHD: { MHD$B_USRDAT: 16 }, CRE: { CRE$C_HLPCASING: 6, CRE$L_IDXOPT: 32 }, LHI: { LHI$L_MODCNT: 27 * 4, LHI$B_NEXTRFA: 19 * 4 },
  LIBFIL: { LIB$M_FIL_MULTIPLE: 2 }, LIBFIS: { LIB$M_FIS_MIXEDCASE: 16 }, LKSB: { LKSB$L_LKID: 4 },
  AGN: { AGN$M_WRITEONLY: 2 }, LIBWAIT: { LIB$K_NOWAKE: 1, LIB$K_IEEE_S: 4 }, SECSRVMSG: { SECSRV$_RUNNING: 116317668 },
  // The last field of each long run, which a name too many or too few would shift.
  NFB: {
    NFB$C_DECLNAME: 21, NFB$C_FC_SHOW: 34, NFB$C_DB_XAI: 27, NFB$C_LNI_ALM: 16842804, NFB$C_NDI_REA: 33554435, NFB$C_NDI_INB: 33620004,
    NFB$C_NDI_LAP: 33685595, NFB$C_CRI_VER: 67174455, NFB$C_CRI_NET: 67240011, NFB$C_PLI_TPI: 83951657,
    NFB$C_PLI_NET: 84017224, NFB$C_XDI_ITT: 184614947, NFB$C_XD5_IDTE: 218234961, NFB$C_XD9_IDTE: 251789393,
    NFB$C_XNI_STT: 151060506, NFB$C_LLI_CNT: 134283288, NFB$C_OBI_PSW: 50462792, NFB$C_XDTE_ACL: 352452676,
  },
  DST: { DST$K_FIXUP: 134, DST$K_TYPSPEC: 175, DST$K_MODBEG: 188, DST$K_TERM_L: 21, DST$B_SRC_DF_FILENAME: 20 },
  OBJ: { GSD$B_GSDTYP: 1, GSD$C_MAXRECTYP: 18, LEPM$T_NAME: 15, SDFV$L_VECTOR: 9, IDC$V_ERRSEV: 3, GPS$S_NAME: 31 },
  LIBDCF: { LIB$K_DCFOPR_VH: 0x4d, LIB$K_DCFOPR_BW: 0x16, LIB$M_DCFTYP: 0xf8 },
};

describe('a definition macro', () => {
  it.each(Object.keys(DOCUMENTED))('$%sDEF has the documented values', (group) => {
    expect(assembled(`$${group}DEF`).values).toMatchObject(DOCUMENTED[group]);
  });

  it('agrees with every other, and with the linker, on each symbol', () => {
    const calls = definitionGroups().map(macroOfGroup);
    const { values, messages } = assembled(calls.join('\n'));
    expect(messages).toEqual([]);
    const symbols = definitionGroups().flatMap((group) => definitionsOf(group)!);
    const differ = symbols.filter(
      ([name, value]) => values[name] !== (value | 0) || symbolValue(name) !== value >>> 0,
    );
    expect(differ).toEqual([]);
  });

  it('has a text that assigns what its table does', () => {
    const text = systemMacroLibrary.find('$$STSDEF_VALUES');
    expect(assembled(`${text}$STSDEF GLOBAL`)).toMatchObject({ ...assembled('$STSDEF GLOBAL'), module: {} });
  });

  it('makes its symbols global only on request', () => {
    expect(assembled('$CHFDEF').globals).toEqual([]);
    expect(assembled('$CHFDEF GLOBAL').globals).toContain('CHF$L_SIG_NAME');
  });

  it('may be called twice, and between instructions that share local labels', () => {
    expect(codeOf('10$: NOP\n$SSDEF\n$SSDEF\nBRB 10$')).toBe('0111fd');
  });

  it('keeps the fields of a control block inside it', () => {
    const sizes: Record<string, number> = { B: 1, W: 2, L: 4, Q: 8 };
    for (const group of ['FAB', 'RAB', 'NAM', ...definitionGroups().filter((name) => /^XAB./.test(name))]) {
      const length = symbolValue(group.length > 3 ? `XAB$C_${group.slice(3)}LEN` : `${group}$C_BLN`)!;
      const outside = definitionsOf(group)!.filter(([name, offset]) => offset + sizes[name[4]] > length);
      expect(outside).toEqual([]);
    }
  });
});

describe('the layouts of files', () => {
  const SOURCE = '.TITLE SAMPLE\n.PSECT CODE,LONG\n.BLKB 5\n.ENTRY START,^M<R2>\nRET';
  const at = (bytes: Uint8Array, name: string, base = 0) =>
    Buffer.from(bytes).readUIntLE(base + symbolValue(name)!, { B: 1, W: 2, L: 4 }[name.split('$')[1][0]]!);
  const counted = (bytes: Uint8Array, offset: number) =>
    Buffer.from(bytes).toString('latin1', offset + 1, offset + 1 + bytes[offset]);

  it('fit an object module', () => {
    const file = Buffer.from(writeObjectFile([assembled(SOURCE).module!]));
    expect(counted(file, 2 + symbolValue('MHD$B_NAMLNG')!)).toBe('SAMPLE');
    const psect = file.indexOf('\x04CODE') - symbolValue('GPS$B_NAMLNG')!;
    expect(['GPS$B_GSDTYP', 'GPS$B_ALIGN', 'GPS$L_ALLOC'].map((name) => at(file, name, psect))).toEqual([
      symbolValue('GSD$C_PSC'),
      2,
      8,
    ]);
    const entry = file.indexOf('\x05START') - symbolValue('EPM$B_NAMLNG')!;
    expect(['EPM$B_GSDTYP', 'EPM$L_ADDRS', 'EPM$W_MASK'].map((name) => at(file, name, entry))).toEqual([
      symbolValue('GSD$C_EPM'),
      5,
      4,
    ]);
  });

  it('fit an image', () => {
    const file = writeImage(build([{ name: 'sample.mar', contents: `${SOURCE}\n.END START\n` }]).image!);
    expect(counted(file, at(file, 'IHD$W_IMGIDOFF') + symbolValue('IHI$T_IMGNAM')!)).toBe('SAMPLE');
    expect(at(file, 'IHA$L_TFRADR2', at(file, 'IHD$W_ACTIVOFF'))).toBe(0x205);
    expect(['ISD$W_PAGCNT', 'ISD$L_VBN'].map((name) => at(file, name, at(file, 'IHD$W_SIZE')))).toEqual([
      1, 2,
    ]);
  });

  it('include a request to the command interpreter', () => {
    expect(codeOf('$CLIREQDESC RQTYPE=CLI$K_GETCMD\n$CLIREQDESC CLI$K_GETQUAL\n$RMSDEFEND')).toBe(
      `01${'00'.repeat(27)}02${'00'.repeat(27)}`,
    );
  });
});

describe('a symbol that no macro has defined', () => {
  it('gets its value from the linker', () => {
    expect(codeOf('.EXTRN SS$_ACCVIO\n.LONG SS$_ACCVIO,RMS$_EOF,SYS$QIOW\n.BYTE DSC$K_CLASS_S')).toBe(
      '0c000000' + '7a820100' + '00defe7f' + '01',
    );
  });

  it.each(['SS$NORMAL', 'FAB$_L_STS', 'SS$_NOSUCH', 'SS$_', 'NORMAL', 'SYS$NOSUCH', '$_A'])(
    '%s has none',
    (name) => {
      expect(symbolValue(name)).toBeUndefined();
    },
  );

  it('has a name that an object module can hold', () => {
    expect([...systemSymbolNames()].filter((name) => !/^[A-Z][A-Z0-9_$]{0,30}$/.test(name))).toEqual([]);
  });
});

describe('a table', () => {
  it('is made once, when it is first read, with the symbols of its constants and bit fields', () => {
    let made = 0;
    const table = symbolTable(() => {
      made++;
      return { values: { L_A: 4 }, constants: { BLN: 8 }, bits: { ON: 31, MODE: [4, 2] } };
    });
    expect(made).toBe(0);
    const expected = {
      L_A: 4,
      C_BLN: 8,
      K_BLN: 8,
      V_ON: 31,
      M_ON: 2 ** 31,
      V_MODE: 4,
      M_MODE: 0x30,
      S_MODE: 2,
    };
    expect({ ...table }).toEqual(expected);
    expect(['L_A' in table, 'toString' in table, made]).toEqual([true, false, 1]);
  });
});
