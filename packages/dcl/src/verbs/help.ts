import { waitOnHost } from '@vaxkit/runtime/internal';
import type { VerbSet } from '../interpreter/verb';

const DEFINITIONS = `
  DEFINE VERB HELP IMAGE HELP PARAMETER P1 VALUE(TYPE=$REST_OF_LINE)
    QUALIFIER LIBRARY VALUE(REQUIRED, TYPE=$FILE) QUALIFIER OUTPUT VALUE(TYPE=$FILE)
    QUALIFIER PROMPT DEFAULT QUALIFIER PAGE DEFAULT QUALIFIER INSTRUCTIONS DEFAULT QUALIFIER LIBLIST DEFAULT
    QUALIFIER USERLIBRARY DEFAULT`;

/** The browser is loaded when it is wanted, since it brings the librarian's tables with it. */
export const helpVerbs: VerbSet = {
  definitions: DEFINITIONS,
  routines: {
    *HELP(command, dcl) {
      yield* (yield* waitOnHost(import('./help-browser'))).help(command, dcl);
    },
  },
};
