import type { Command } from '@vaxkit/cld';
import { spawn, type Task } from '@vaxkit/runtime/internal';
import { complaint } from '../complaint';
import type { Interpreter } from '../interpreter/interpreter';
import { interpreterOf } from '../interpreter/of-context';
import { type Outcome, UNCHANGED, type VerbSet } from '../interpreter/verb';
import { hexLongword } from '../language/values';
import { awaitSubprocess } from '../verbs/processes';
import { prepareRun } from './run';

const CLAUSES = `IMAGE MMS PARAMETER P1 VALUE(LIST, TYPE=$FILE)
  QUALIFIER ACTION DEFAULT QUALIFIER CHECK_STATUS QUALIFIER DESCRIPTION VALUE(LIST, TYPE=$FILE) QUALIFIER FORCE
  QUALIFIER FROM_SOURCES QUALIFIER LOG QUALIFIER MACRO VALUE(REQUIRED, LIST)
  QUALIFIER OUTPUT VALUE(REQUIRED, TYPE=$FILE) QUALIFIER OVERRIDE QUALIFIER RULES_FILE VALUE(LIST, TYPE=$FILE)
  QUALIFIER LOCAL_RULES DEFAULT QUALIFIER SKIP_INTERMEDIATES QUALIFIER VERIFY DEFAULT VALUE(TYPE=EXTENTS)
  QUALIFIER WORKING_DIRECTORY VALUE(REQUIRED, TYPE=$FILE) QUALIFIER EXTENDED_SYNTAX VALUE(LIST) QUALIFIER DUMP
  QUALIFIER REVISE_DATE QUALIFIER CHANGED VALUE(REQUIRED, LIST, TYPE=$FILE) QUALIFIER LIST VALUE(TYPE=$FILE)
  QUALIFIER IDENTIFICATION QUALIFIER CMS QUALIFIER CMS_LIBRARY VALUE(LIST) QUALIFIER GENERATION VALUE`;

const DEFINITIONS = `
  DEFINE VERB MMS ${CLAUSES} QUALIFIER IGNORE VALUE(DEFAULT="WARNING", TYPE=LEVELS)
  DEFINE VERB MMK ${CLAUSES} QUALIFIER IGNORE VALUE(DEFAULT="FATAL", TYPE=LEVELS)
  DEFINE TYPE LEVELS KEYWORD WARNING KEYWORD ERROR KEYWORD FATAL
  DEFINE TYPE EXTENTS KEYWORD ALL`;

/** As on VMS, the actions run in a subprocess, so that what they set does not outlast the build. */
function* build(command: Command, dcl: Interpreter): Task<Outcome> {
  if (command.has('IDENTIFICATION'))
    return dcl.print(
      `%${command.verb.name}-I-IDENT, this is vaxkit's ${command.verb.name}, for the description files of MMS and of MMK V5`,
    );
  if (command.has('CMS'))
    throw complaint('MMS-E-ABSENT', 'vaxkit has no CMS, so the sources must be plain files');
  const output = command.value('OUTPUT')?.spelling;
  const caller = dcl.level.place;
  function* work(own: Interpreter): Task<number> {
    own.level.place = caller;
    own.messenger.parts = dcl.messenger.parts;
    const outcome = yield* own.attempt(function* () {
      own.streams.holdOutputs();
      const run = yield* prepareRun(command, own);
      let isUpToDate = false;
      try {
        isUpToDate = yield* run.run();
      } finally {
        const { last, gravest } = run.actions;
        const { global } = dcl.symbols;
        global.set({
          name: 'MMS$STATUS',
          value: command.has('CHECK_STATUS') ? Number(isUpToDate) : `%X${hexLongword(last)}`,
        });
        global.set({ name: 'MMS$SEVEREST_STATUS', value: `%X${hexLongword(gravest)}` });
      }
    });
    return outcome === UNCHANGED ? own.status : own.conclude(outcome);
  }
  const files = { SYS$OUTPUT: output, SYS$ERROR: output && 'SYS$OUTPUT' };
  return yield* awaitSubprocess(
    dcl,
    spawn(dcl.context, (context) => work(interpreterOf(context, dcl.equipment)), { files }),
  );
}

export const mmsVerbs: VerbSet = { definitions: DEFINITIONS, routines: { MMS: build } };
