// SET.
import type { Command } from '@vaxkit/cld';
import {
  checkedProcessName,
  Identity,
  MessagePart,
  ownMessages,
  ProcessMessages,
} from '@vaxkit/runtime/internal';
import { complaint } from '../complaint';
import { setDefault } from '../interpreter/default-directory';
import { imageIn } from '../interpreter/images';
import type { Interpreter } from '../interpreter/interpreter';
import { setPrivileges } from '../interpreter/privileges';
import type { Outcome, VerbSet } from '../interpreter/verb';
import { ABSENT_OPTION, ANYTHING, keywords, OPTION } from './options';
import { SET_COMMAND_CLAUSES, setCommand } from './set-command';

/** There is nothing here for these to set. */
const MEANINGLESS = `ACL BROADCAST CONTROL_Y DIRECTORY DISPLAY FILE KEY OUTPUT_RATE PREFIX NOPREFIX PROTECTION
  RESTART_VALUE RIGHTS_LIST RMS_DEFAULT SECURITY TERMINAL UIC WORKING_SET`.split(/\s+/);
const ABSENT_SETTINGS = 'DEVICE ENTRY HOST LOGINS MAGTAPE PASSWORD QUEUE TIME VOLUME'.split(' ');
const DEFINITIONS = `
  DEFINE VERB SET SYNONYM SE PARAMETER P1 LABEL=OPTION VALUE(REQUIRED, TYPE=SETTINGS) PROMPT="What"
  DEFINE TYPE SETTINGS
    KEYWORD DEFAULT SYNTAX=SET_DEFAULT KEYWORD ON SYNTAX=SET_ON KEYWORD NOON SYNTAX=SET_ON
    KEYWORD VERIFY SYNTAX=SET_VERIFY VALUE(LIST, TYPE=VERIFICATIONS) KEYWORD NOVERIFY SYNTAX=SET_VERIFY
    KEYWORD MESSAGE SYNTAX=SET_MESSAGE KEYWORD SYMBOL SYNTAX=SET_SYMBOL KEYWORD PROMPT VALUE SYNTAX=SET_PROMPT
    KEYWORD PROCESS SYNTAX=SET_PROCESS KEYWORD COMMAND SYNTAX=SET_COMMAND
    KEYWORD NOCONTROL_Y VALUE(LIST) SYNTAX=SET_NOCONTROL
    ${keywords(MEANINGLESS, 'SET_NOTHING')} ${keywords(ABSENT_SETTINGS, 'ABSENT_OPTION')}
  DEFINE TYPE VERIFICATIONS KEYWORD PROCEDURE NEGATABLE KEYWORD IMAGE NEGATABLE
  ${ABSENT_OPTION}
  DEFINE SYNTAX SET_NOCONTROL ROUTINE SET_NOCONTROL
  DEFINE SYNTAX SET_NOTHING ROUTINE ACCEPT ${ANYTHING}
  DEFINE SYNTAX SET_DEFAULT ROUTINE SET_DEFAULT ${OPTION} PARAMETER P2 VALUE(REQUIRED, TYPE=$FILE) PROMPT="Directory"
  DEFINE SYNTAX SET_ON ROUTINE SET_ON
  DEFINE SYNTAX SET_VERIFY ROUTINE SET_VERIFY
  DEFINE SYNTAX SET_PROMPT ROUTINE SET_PROMPT QUALIFIER CARRIAGE_CONTROL
  DEFINE SYNTAX SET_MESSAGE IMAGE SET_MESSAGE ${OPTION} PARAMETER P2 VALUE(TYPE=$FILE)
    QUALIFIER FACILITY QUALIFIER IDENTIFICATION QUALIFIER SEVERITY QUALIFIER TEXT QUALIFIER DELETE
  DEFINE SYNTAX SET_SYMBOL ROUTINE SET_SYMBOL QUALIFIER SCOPE VALUE(REQUIRED, LIST, TYPE=SCOPES)
    QUALIFIER ALL QUALIFIER GENERAL QUALIFIER VERB
  DEFINE TYPE SCOPES KEYWORD LOCAL NEGATABLE KEYWORD GLOBAL NEGATABLE
  DEFINE SYNTAX SET_PROCESS ROUTINE SET_PROCESS ${OPTION} PARAMETER P2
    QUALIFIER NAME VALUE(REQUIRED) QUALIFIER PRIORITY VALUE QUALIFIER PRIVILEGES VALUE(LIST) QUALIFIER DUMP
    QUALIFIER IDENTIFICATION VALUE QUALIFIER PARSE_STYLE VALUE QUALIFIER RESOURCE_WAIT QUALIFIER SWAPPING
  DEFINE SYNTAX SET_COMMAND IMAGE SET_COMMAND ${OPTION} ${SET_COMMAND_CLAUSES}`;

/** The messages of a file hold for the interpreter, and for each program that has none of the same number. */
function chooseMessageFile(dcl: Interpreter, primary: string): void {
  const { files } = dcl;
  const request = { primary, defaults: '.EXE' };
  const file = files.findAny([{ primary, defaults: 'SYS$MESSAGE:.EXE' }]) ?? files.input(request, 'SET');
  const sets = ownMessages(imageIn(dcl, file));
  if (sets.length === 0) throw complaint('SET-E-NOTMSGFIL', `${file.specification} holds no messages`);
  dcl.context.part(ProcessMessages).sets = sets;
}

function setMessage(command: Command, dcl: Interpreter): Outcome {
  const { messenger } = dcl;
  const file = command.value('P2')?.spelling;
  if (file !== undefined) chooseMessageFile(dcl, file);
  else if (command.has('DELETE')) dcl.context.part(ProcessMessages).sets = [];
  const { facility, ident, severity, text } = MessagePart;
  for (const [name, part] of Object.entries({
    FACILITY: facility,
    IDENTIFICATION: ident,
    SEVERITY: severity,
    TEXT: text,
  })) {
    if (command.presence(name) !== 'absent')
      messenger.parts = command.has(name) ? messenger.parts | part : messenger.parts & ~part;
  }
}

export const settingVerbs: VerbSet = {
  definitions: DEFINITIONS,
  routines: {
    ACCEPT() {},
    SET_DEFAULT: (command, dcl) => setDefault(dcl, command.value('P2')?.spelling ?? ''),
    SET_ON(command, { level }) {
      level.checksErrors = command.has('ON');
    },
    SET_NOCONTROL(command, { level }) {
      const keys = command.values('NOCONTROL_Y').map(({ text }) => text);
      if (keys.length === 0 || keys.includes('Y')) level.onInterrupt = undefined;
    },
    SET_VERIFY(command, dcl) {
      const isPlain = command.values('VERIFY').length === 0;
      const choose = (keyword: string, old: boolean): boolean =>
        isPlain ? command.has('VERIFY') : command.presence(keyword) === 'absent' ? old : command.has(keyword);
      dcl.verifiesCommands = choose('PROCEDURE', dcl.verifiesCommands);
      dcl.verifiesImages = choose('IMAGE', dcl.verifiesImages);
    },
    SET_PROMPT(command, dcl) {
      dcl.prompt = command.value('PROMPT')?.text ?? '$ ';
    },
    SET_MESSAGE: setMessage,
    SET_PROCESS(command, { context }) {
      const name = command.value('NAME')?.text;
      if (name !== undefined) context.part(Identity).name = checkedProcessName(name);
      setPrivileges(
        context,
        command
          .values('PRIVILEGES')
          .map(({ text }) => text)
          .join(),
      );
    },
    SET_COMMAND: setCommand,
  },
};
