import { Command, parseCommand } from '@vaxkit/cld';
import { STS } from '@vaxkit/starlet';
import { complaint } from '../complaint';
import type { Interpreter } from '../interpreter/interpreter';
import type { VerbSet } from '../interpreter/verb';
import { firstWord, withoutDollar } from '../language/statement';

const COMPILERS =
  'ADA APL BASIC BLISS CC COBOL CORAL CXX CXXLINK DIBOL F77 F90 FORTRAN LISP PASCAL PLI RPG SCAN SDL';
const OTHERS = `ACCOUNTING ALLOCATE ANALYZE BACKUP CANCEL CHECKSUM CMS DEALLOCATE DEBUG DEPOSIT DISMOUNT
  DOCUMENT DUMP EDIT EXAMINE EXCHANGE FMS INITIALIZE INSTALL LIBRARY LICENSE LINK MACRO MAIL MESSAGE MONITOR MOUNT
  PATCH PHONE PRINT PRODUCT RECALL REPLY REQUEST RUNOFF START SUBMIT SYNCHRONIZE UNLOCK`;

const ADVICE: Readonly<Record<string, string | undefined>> = {
  ANALYZE: 'vaxkit analyze describes objects, images, libraries and data files',
  DEBUG: 'use: vaxkit debug FILE',
  SUBMIT: 'run the procedure with @, or with SPAWN/NOWAIT',
};

/** True if a command starts with one of those below. */
export function isAbsentVerb(dcl: Interpreter, line: string): boolean {
  const command = parseCommand(firstWord(withoutDollar(line)), dcl.verbs);
  return (
    command instanceof Command &&
    command.verb.image === 'ABSENT' &&
    dcl.verbSymbol(command.line) === undefined
  );
}

/** VMS's verbs that vaxkit lacks. They are errors, where a misspelt verb is only a warning. Any other set can define one. */
export const absentVerbs: VerbSet = {
  definitions: `${COMPILERS} ${OTHERS}`
    .split(/\s+/)
    .map((name) => `DEFINE VERB ${name} IMAGE ABSENT PARAMETER P1 VALUE(TYPE=$REST_OF_LINE)`)
    .join('\n'),
  routines: {
    ABSENT({ verb: { name } }, dcl) {
      if (dcl.excusesAbsence?.(name)) return STS.K_ERROR | STS.M_INHIB_MSG;
      const isCompiler = COMPILERS.split(' ').includes(name);
      const passOver = `pass over the command with -c '${name} == "!"'`;
      const help = isCompiler
        ? `of the languages it has only MACRO. If you have the object files, ${passOver}`
        : (ADVICE[name] ?? `if the build can do without it, ${passOver}`);
      throw complaint('DCL-E-ABSENT', `vaxkit has no ${name} ${isCompiler ? 'compiler' : 'command'}`, {
        help,
      });
    },
    ABSENT_OPTION(command) {
      const { name } = command.verb;
      const text = `vaxkit has no ${name} ${command.value('P1')?.text} command`;
      throw complaint(`DCL-${name === 'SHOW' ? 'W' : 'E'}-ABSENT`, text);
    },
  },
};
