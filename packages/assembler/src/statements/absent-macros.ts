// VMS's macros that vaxkit knows of and lacks. docs/system-macros.md lists the same ones.

/** Why a macro is absent, and what its caller can do. */
export interface Absence {
  readonly message: string;
  readonly help: string;
}

/** In VMS's STARLET.MLB, with values that no manual or public header gives. */
const WITHOUT_VALUES = new RegExp(
  '^\\$(?:(?:ACLEDIT|CLS|CLUEVT|CONV|CONVMSG|CR|CRF|DCX|DDTM|DDTMMSG|DNS|DTI|DTK|EDT|IAC|LA|LAT|LATMSG|LGI|LGIMSG|LP|MAILMSG|' +
    'NCS|OPR|PPL|PSM|PSMMSG|SMB|SMBMSG|TPU|XA|XF)DEF|(?:CRF|DNS|DTK|PPL)MSG|CRFCTLTABLE|CRFFIELD|CRFFIELDEND)$',
);
const ALPHA_ONLY =
  /^\$(?:ACME|AFR|CAP|CST|CVTFNM|DPS|GLOCK|IEEE|PDSC|POWER|PPROP|REG|RMI|SDV|STENV|SYSEVT|VA_RANGE)DEF$/;

export const OTHER_MACHINE_HELP =
  'a source for both machines usually has a symbol that selects the VAX code; define it';

export function absenceOf(name: string): Absence | undefined {
  if (ALPHA_ONLY.test(name))
    return { message: `${name} is for a part of OpenVMS Alpha that the VAX lacks`, help: OTHER_MACHINE_HELP };
  if (!WITHOUT_VALUES.test(name)) return undefined;
  return {
    message: `vaxkit lacks VMS's macro ${name}, since no manual or public header gives its values`,
    help: "take out the call and assign the symbols that the program uses; or, if you have VMS's STARLET.MLB, give it with --library",
  };
}
