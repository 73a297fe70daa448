import { symbolTable } from '../definitions/table';

/** $FORDEF: FORTRAN's errors of input and output. The number that IOSTAT gives is in bits 3 to 14. */
// prettier-ignore
export const FOR = symbolTable(() => ({
  values: {
    FACILITY: 24, NOTFORSPE: 0x18800c, IGNORED: 0x188018, IGNNOTDEL: 0x188020, SYNERRNAM: 0x18808c,
    TOOMANVAL: 0x188094, INVREFVAR: 0x18809c, REWERR: 0x1880a4, DUPFILSPE: 0x1880ac, INPRECTOO: 0x1880b4,
    BACERR: 0x1880bc, ENDDURREA: 0x1880c4, RECNUMOUT: 0x1880cc, OPEDEFREQ: 0x1880d4, TOOMANREC: 0x1880dc,
    CLOERR: 0x1880e4, FILNOTFOU: 0x1880ec, OPEFAI: 0x1880f4, MIXFILACC: 0x1880fc, INVLOGUNI: 0x188104,
    ENDFILERR: 0x18810c, UNIALROPE: 0x188114, SEGRECFOR: 0x18811c, ATTACCNON: 0x188124, INCRECLEN: 0x18812c,
    ERRDURWRI: 0x188134, ERRDURREA: 0x18813c, RECIO_OPE: 0x188144, INSVIRMEM: 0x18814c, NO_SUCDEV: 0x188154,
    FILNAMSPE: 0x18815c, INCRECTYP: 0x188164, KEYVALERR: 0x18816c, INCOPECLO: 0x188174, WRIREAFIL: 0x18817c,
    INVARGFOR: 0x188184, INVKEYSPE: 0x18818c, INCKEYCHG: 0x188194, INCFILORG: 0x18819c, SPERECLOC: 0x1881a4,
    NO_CURREC: 0x1881ac, REWRITERR: 0x1881b4, DELERR: 0x1881bc, UNLERR: 0x1881c4, FINERR: 0x1881cc,
    LISIO_SYN: 0x1881dc, INFFORLOO: 0x1881e4, FORVARMIS: 0x1881ec, SYNERRFOR: 0x1881f4, OUTCONERR: 0x1881fa,
    INPCONERR: 0x188204, OUTSTAOVE: 0x188214, INPSTAREQ: 0x18821c, VFEVALERR: 0x188224,
  },
}));

export const FOR_TEXTS = `\
NOTFORSPE not a FORTRAN-specific error
IGNORED ignored requested disposition
IGNNOTDEL ignored requested disposition, file not deleted
SYNERRNAM syntax error in NAMELIST input
TOOMANVAL too many values for NAMELIST variable
INVREFVAR invalid reference to variable in NAMELIST input
REWERR REWIND error
DUPFILSPE duplicate file specifications
INPRECTOO input record too long
BACERR BACKSPACE error
ENDDURREA end-of-file during read
RECNUMOUT record number outside range
OPEDEFREQ OPEN or DEFINE FILE required
TOOMANREC too many records in I/O statement
CLOERR CLOSE error
FILNOTFOU file not found
OPEFAI open failure
MIXFILACC mixed file access modes
INVLOGUNI invalid logical unit number
ENDFILERR ENDFILE error
UNIALROPE unit already open
SEGRECFOR segmented record format error
ATTACCNON attempt to access non-existent record
INCRECLEN inconsistent record length
ERRDURWRI error during write
ERRDURREA error during read
RECIO_OPE recursive I/O operation
INSVIRMEM insufficient virtual memory
NO_SUCDEV no such device
FILNAMSPE file name specification error
INCRECTYP inconsistent record type
KEYVALERR keyword value error in OPEN statement
INCOPECLO inconsistent OPEN/CLOSE parameters
WRIREAFIL write to READONLY file
INVARGFOR invalid argument to FORTRAN Run-Time Library
INVKEYSPE invalid key specification
INCKEYCHG inconsistent key change or duplicate key
INCFILORG inconsistent file organization
SPERECLOC specified record locked
NO_CURREC no current record
REWRITERR REWRITE error
DELERR DELETE error
UNLERR UNLOCK error
FINERR FIND error
LISIO_SYN list-directed I/O syntax error
INFFORLOO infinite format loop
FORVARMIS format/variable-type mismatch
SYNERRFOR syntax error in format
OUTCONERR output conversion error
INPCONERR input conversion error
OUTSTAOVE output statement overflows record
INPSTAREQ input statement requires too much data
VFEVALERR variable format expression value error`;
