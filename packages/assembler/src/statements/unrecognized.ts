import { scalarMnemonics, vectorMnemonics } from '@vaxkit/isa';
import { absenceOf, OTHER_MACHINE_HELP } from './absent-macros';
import type { Assembly } from '../assembly';
import { StatementError } from '../reporting/errors';
import type { Span } from '../source/line';

/** What the MACRO-32 compiler for Itanium added to the language. Those for Alpha are system macros on a VAX. */
const COMPILER_DIRECTIVES = /^\.(?:CALL|DEFINE|USE)_LINKAGE$/;
const COMPILER_BUILT_INS = /^(?:EVAX|IA64)_/;

/** The commonest of the executive's own macros, whose names are close to others'. */
const KERNEL_MACROS = new RegExp(
  '^(?:\\$(?:ACB|ADP|ARB|CCB|CPU|CRB|DDB|DDT|DPT|DYN|FCB|FKB|IDB|IRP|JIB|ORB|PCB|PFN|PHD|PRI|RSN|SB|TQE|UCB|VCB|VEC|WCB)DEF|' +
    'BUG_CHECK|DDTAB|DPT_STORE|DPTAB|(?:DSB|ENB|SOFT)INT|FORK|FUNCTAB|IF(?:NO)?(?:RD|WRT)|IFN?PRIV|IOFORK|REQCOM|S(?:AV|ET)IPL|(?:UN)?LOCK|WFI(?:KP|RL)CH)$',
);
const DEFINITION_MACRO = /^\$\w+DEF$/;
const LIBRARY_HELP =
  "the executive's macros are in VMS's LIB.MLB; if you have that file, give it with --library";

/** What people who know another assembler reach for. */
const HABITS: Readonly<Partial<Record<string, string>>> = {
  '.INCLUDE': 'MACRO has no .INCLUDE: assemble A.MAR+B.MAR, or put macros in a library',
  '.ELSE': 'the other part of a conditional starts with .IF_FALSE',
  '.ENDIF': 'a conditional ends with .ENDC',
  '.EQU': 'a symbol is assigned with NAME = value',
  '.ORG': 'the location counter is set with . = value',
  '.TEXT': 'sections are made with .PSECT',
  '.DATA': 'sections are made with .PSECT',
  '.SPACE': 'room is reserved with .BLKB',
};

/** The error for an operator that is not an instruction, a directive or a macro. */
export function unrecognizedOperator(assembly: Assembly, name: string, span: Span): StatementError {
  const isBuiltIn = COMPILER_BUILT_INS.test(name);
  if (isBuiltIn || COMPILER_DIRECTIVES.test(name)) {
    const what = isBuiltIn ? 'a built-in' : 'a directive';
    return new StatementError(
      'UNRECSTMT',
      `${name} is ${what} of the MACRO-32 compiler for Alpha and Itanium, not of VAX MACRO`,
      span,
      { help: OTHER_MACHINE_HELP },
    );
  }
  const absence = absenceOf(name);
  if (absence) return new StatementError('UNRECSTMT', absence.message, span, { help: absence.help });
  const isDirective = name.startsWith('.');
  return new StatementError(
    'UNRECSTMT',
    `${name} is not ${isDirective ? 'a directive' : 'an instruction'} or a macro`,
    span,
    {
      notes: assembly.macros.missingLibraryNotes(),
      help:
        HABITS[name] ??
        kernelMacroHelp(name) ??
        assembly.reporter.suggest(name, operatorNames(assembly)) ??
        (DEFINITION_MACRO.test(name) ? LIBRARY_HELP : undefined) ??
        missingColonHelp(assembly, span),
    },
  );
}

const kernelMacroHelp = (name: string): string | undefined =>
  KERNEL_MACROS.test(name) ? LIBRARY_HELP : undefined;

function* operatorNames({ macros, userOpcodes, directives }: Assembly): Iterable<string> {
  yield* userOpcodes.keys();
  yield* directives.keys();
  yield* scalarMnemonics();
  yield* vectorMnemonics().map(({ name }) => name);
  yield* macros.names();
}

function missingColonHelp({ scanner }: Assembly, span: Span): string | undefined {
  return span.start === 0 && (scanner.atEnd() || scanner.atName())
    ? 'if it is a label, it needs a colon'
    : undefined;
}
