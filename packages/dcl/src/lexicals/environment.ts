// What a procedure can ask about itself, its process and the system.
import { parseInteger, upcase } from '@vaxkit/cld/internal';
import {
  currentContext,
  deviceItem,
  Devices,
  fail,
  Failure,
  formatTime,
  Identity,
  isTruthItem,
  type ItemValue,
  MessagePart,
  Messages,
  Processes,
  processItem,
  systemItem,
  USER,
} from '@vaxkit/runtime/internal';
import { DVI, JPI, SS, SYI } from '@vaxkit/starlet';
import { dclComplaint } from '../complaint';
import type { Interpreter } from '../interpreter/interpreter';
import { Gravity } from '../interpreter/level';
import { hasPrivileges, privilegeNames, setPrivileges } from '../interpreter/privileges';
import type { Arguments } from '../language/expressions';
import { hexLongword, isTrue, type SymbolValue } from '../language/values';
import { MAX_DEPTH } from '../limits';
import { choose, integer, keywords, type Lexicals, text, truth } from './lexical';

const MESSAGE_PARTS = {
  FACILITY: MessagePart.facility,
  SEVERITY: MessagePart.severity,
  IDENT: MessagePart.ident,
  TEXT: MessagePart.text,
};
const UIC = `[${USER.name}]`;
/** The items of $GETSYI that DCL gives as TRUE or FALSE. */
const SYSTEM_TRUTHS = /^(CLUSTER_MEMBER|\w+_EMULATED|VECTOR_EMULATOR)$/;

/** The value of a named item, in the form that DCL gives it. */
function item(
  name: string,
  codes: Readonly<Record<string, number>>,
  get: (code: number) => ItemValue | undefined,
): SymbolValue {
  const value = /^[CKMSV]_/.test(name) ? undefined : get(choose(name, codes));
  if (value === undefined) throw dclComplaint('IVKEYW', name);
  if (typeof value === 'bigint')
    return name.endsWith('PRIV') ? privilegeNames(value) : (formatTime(value) ?? '');
  if (typeof value === 'string') return value;
  if (/^(PID|MASTER_PID|OWNER)$/.test(name)) return value === 0 ? '' : hexLongword(value);
  return name.endsWith('UIC') ? UIC : name === 'MODE' ? 'INTERACTIVE' : name === 'STATE' ? 'CUR' : value | 0;
}

const itemName = (value: SymbolValue | undefined): string => upcase(text(value)).trim();

function processInformation([id, name]: Arguments, { context }: Interpreter): SymbolValue {
  const number = typeof id === 'string' ? parseInteger(`%X${id || 0}`) : (id ?? 0);
  const target =
    number === 0 ? context : currentContext(context.part(Processes).withId(number ?? 0) ?? fail(SS.NONEXPR));
  if (/^PARSE_STYLE_(PERM|IMAGE)$/.test(itemName(name))) return 'TRADITIONAL';
  return item(itemName(name), JPI, (code) => processItem(target, code, context.process));
}

function deviceInformation([device, given]: Arguments, { context }: Interpreter): SymbolValue {
  const name = itemName(given);
  try {
    const found = context.part(Devices).find(text(device));
    if (name === 'EXISTS') return truth(true);
    const value = item(name, DVI, (code) => deviceItem(context, found, code));
    return isTruthItem(choose(name, DVI)) ? truth(value === 1) : value;
  } catch (thrown) {
    if (name === 'EXISTS' && thrown instanceof Failure) return truth(false);
    throw thrown;
  }
}

function environment([name]: Arguments, dcl: Interpreter): SymbolValue {
  const { level, levels, messenger, symbols } = dcl;
  const gravity = level.onFailure?.gravity ?? Gravity.error;
  const [SYMBOL_SCOPE, VERB_SCOPE] = [symbols.level.general, symbols.level.verb].map(
    ({ seesOuter, seesGlobal }) => `${seesOuter ? '' : 'NO'}LOCAL,${seesGlobal ? '' : 'NO'}GLOBAL`,
  );
  const parts = Object.entries(MESSAGE_PARTS).map(
    ([part, mask]) => `/${messenger.parts & mask ? '' : 'NO'}${part}`,
  );
  return choose<SymbolValue>(name, {
    ...Object.fromEntries(['CAPTIVE', 'DISIMAGE', 'RESTRICTED'].map((each) => [each, truth(false)])),
    ...{ CONTROL: 'Y', NOCONTROL: 'T', KEY_STATE: 'DEFAULT', OUTPUT_RATE: '', VERIFY_PREFIX: '', MAX_DEPTH },
    DEFAULT: dcl.files.defaultText,
    DEPTH: levels.length - 1,
    INTERACTIVE: truth(true),
    MESSAGE: parts.join('').replace('IDENT', 'IDENTIFICATION'),
    ON_CONTROL_Y: truth(level.onInterrupt !== undefined),
    ON_SEVERITY:
      level.procedure && level.checksErrors ? ['WARNING', 'ERROR', 'SEVERE_ERROR'][gravity] : 'NONE',
    PROCEDURE: level.procedure?.specification ?? '',
    PROMPT: dcl.prompt,
    PROMPT_CONTROL: truth(true),
    PROTECTION: 'SYSTEM=RWED, OWNER=RWED, GROUP=RE, WORLD',
    SYMBOL_SCOPE,
    VERB_SCOPE,
    VERIFY_IMAGE: truth(dcl.verifiesImages),
    VERIFY_PROCEDURE: truth(dcl.verifiesCommands),
  });
}

export const environmentLexicals: Lexicals = {
  ENVIRONMENT: { takes: [1, 1], call: environment },
  GETDVI: { takes: [2, 2], call: deviceInformation },
  GETJPI: { takes: [2, 2], call: processInformation },
  GETSYI: {
    takes: [1, 3],
    call([given], { context }) {
      const value = item(itemName(given), SYI, (code) => systemItem(context, code));
      return SYSTEM_TRUTHS.test(itemName(given)) ? truth(value === 1) : value;
    },
  },
  IDENTIFIER: {
    takes: [2, 2],
    call([identifier, direction]) {
      const toNumber = choose(direction, { NAME_TO_NUMBER: true, NUMBER_TO_NAME: false });
      if (toNumber) return itemName(identifier) === USER.name ? USER.uic : 0;
      return integer(identifier) === USER.uic ? USER.name : '';
    },
  },
  MESSAGE: {
    takes: [1, 2],
    call([status, list], { context }) {
      const wanted = keywords(list, Object.keys(MESSAGE_PARTS));
      const parts = Object.entries(MESSAGE_PARTS).reduce(
        (sum, [name, mask]) => sum | (wanted.includes(name) ? mask : 0),
        0,
      );
      return context.part(Messages).text(integer(status) >>> 0, parts || MessagePart.all);
    },
  },
  MODE: { takes: [0, 0], call: () => 'INTERACTIVE' },
  PID: {
    takes: [1, 1],
    byName: 0,
    call([name], dcl) {
      const last = integer(dcl.scope.symbol(text(name)));
      const ids = dcl.context.part(Processes).all.map((process) => process.part(Identity).id);
      const next = ids.find((id) => id > last);
      dcl.setSymbol(text(name), next ?? '');
      return next === undefined ? '' : hexLongword(next);
    },
  },
  PRIVILEGE: { takes: [1, 1], call: ([list], { context }) => truth(hasPrivileges(context, text(list))) },
  PROCESS: { takes: [0, 0], call: (_, { context }) => context.part(Identity).name },
  SETPRV: { takes: [1, 1], call: ([list], { context }) => setPrivileges(context, text(list)) },
  USER: { takes: [0, 0], call: () => UIC },
  VERIFY: {
    takes: [0, 2],
    call([commands, images = commands], dcl) {
      const before = Number(dcl.verifiesCommands);
      if (commands !== undefined) dcl.verifiesCommands = isTrue(commands);
      if (images !== undefined) dcl.verifiesImages = isTrue(images);
      return before;
    },
  },
};
