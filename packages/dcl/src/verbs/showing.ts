// SHOW.
import { quote } from '@vaxkit/cld/internal';
import { currentTime, formatTime, Identity, NODE_NAME, USER } from '@vaxkit/runtime/internal';
import type { Interpreter } from '../interpreter/interpreter';
import type { VerbSet } from '../interpreter/verb';
import { hexLongword } from '../language/values';
import { showLogical, showTranslation, TABLE_QUALIFIERS } from './logical-names';
import { ABSENT_OPTION, ANYTHING, keywords, OPTION } from './options';

/** Procedures show these for their logs alone. */
const OF_THE_PROCESS = ['PROCESS', 'STATUS', 'QUOTA', 'WORKING_SET', 'SYSTEM', 'USERS'];
const ABSENT_SHOWINGS = 'DEVICES DISPLAY ENTRY ERROR KEY MEMORY NETWORK PROTECTION QUEUE TERMINAL'.split(' ');

const DEFINITIONS = `
  DEFINE VERB SHOW PARAMETER P1 LABEL=OPTION VALUE(REQUIRED, TYPE=SHOWINGS) PROMPT="What"
  DEFINE TYPE SHOWINGS
    KEYWORD DEFAULT SYNTAX=SHOW_DEFAULT KEYWORD LOGICAL SYNTAX=SHOW_LOGICAL KEYWORD SYMBOL SYNTAX=SHOW_SYMBOL
    KEYWORD TRANSLATION SYNTAX=SHOW_TRANSLATION KEYWORD TIME SYNTAX=SHOW_TIME KEYWORD DAYTIME SYNTAX=SHOW_TIME
    ${keywords(OF_THE_PROCESS, 'SHOW_PROCESS')} ${keywords(ABSENT_SHOWINGS, 'ABSENT_OPTION')}
  DEFINE SYNTAX SHOW_DEFAULT ROUTINE SHOW_DEFAULT
  DEFINE SYNTAX SHOW_TIME ROUTINE SHOW_TIME
  DEFINE SYNTAX SHOW_PROCESS IMAGE SHOW_PROCESS ${ANYTHING}
  DEFINE SYNTAX SHOW_LOGICAL IMAGE SHOW_LOGICAL ${OPTION} PARAMETER P2 VALUE(LIST) ${TABLE_QUALIFIERS}
    QUALIFIER ALL QUALIFIER FULL
  DEFINE SYNTAX SHOW_TRANSLATION ROUTINE SHOW_TRANSLATION ${OPTION} PARAMETER P2 VALUE(REQUIRED) PROMPT="Log name"
    ${TABLE_QUALIFIERS}
  DEFINE SYNTAX SHOW_SYMBOL ROUTINE SHOW_SYMBOL ${OPTION} PARAMETER P2
    QUALIFIER ALL QUALIFIER GLOBAL QUALIFIER LOCAL QUALIFIER LOG
  ${ABSENT_OPTION}`;

const timeText = ({ context }: Interpreter): string => formatTime(currentTime(context)) ?? '';

export const showingVerbs: VerbSet = {
  definitions: DEFINITIONS,
  routines: {
    SHOW_DEFAULT: (_, dcl) => dcl.say(`  ${dcl.files.defaultText}`),
    SHOW_TIME: (_, dcl) => dcl.say(`  ${timeText(dcl).slice(0, -3)}`),
    SHOW_PROCESS(_, dcl) {
      const { id, name } = dcl.context.part(Identity);
      dcl.print(
        `${timeText(dcl)}   User: ${USER.name}   Node: ${NODE_NAME}   Process: ${hexLongword(id)} ${quote(name)}`,
      );
    },
    SHOW_LOGICAL: showLogical,
    SHOW_TRANSLATION: showTranslation,
  },
};
