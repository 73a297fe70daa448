import { LIB, LIB_DATE, SS } from '@vaxkit/starlet';
import { optionalAt, signedAt } from '../../common/arguments';
import { MAX_DATE_CONTEXTS } from '../../common/limits';
import { libraryString } from '../../common/strings';
import { LogicalNames } from '../../../core/names/logical-names';
import { type Call, fail, type RoutineTable } from '../../../core/routine';

/** Each component of a context, as LIB$INIT_DATE_TIME_CONTEXT takes it: elements between delimiters. */
const STANDARD = {
  OUTPUT_FORMAT: '|!DB-!MAAU-!Y4|!H04:!M0:!S0.!C2|',
  INPUT_FORMAT: '|!DB-!MAAU-!Y4 !H04:!M0:!S0.!C2|',
  MONTH_NAME: '|January|February|March|April|May|June|July|August|September|October|November|December|',
  MONTH_NAME_ABB: '|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|',
  WEEKDAY_NAME: '|Monday|Tuesday|Wednesday|Thursday|Friday|Saturday|Sunday|',
  WEEKDAY_NAME_ABB: '|Mon|Tue|Wed|Thu|Fri|Sat|Sun|',
  RELATIVE_DAY_NAME: '|Yesterday|Today|Tomorrow|',
  MERIDIEM_INDICATOR: '|AM|PM|',
  FORMAT_MNEMONICS: '|YYYY|MM|DD|HH|MM|SS|CC|AM/PM|MONTH|',
  LANGUAGE: '|ENGLISH|',
};

export type Component = keyof typeof STANDARD;

/** The formats and spellings of dates. `adapt` changes the standard ones; a program's own stay as it gave them. */
export type Conventions = (component: Component, adapt?: (element: string) => string) => readonly string[];

/** By these the user chooses what the program has not. */
const LOGICAL_NAMES: Partial<Record<Component, string>> = {
  INPUT_FORMAT: 'LIB$DT_INPUT_FORMAT',
  LANGUAGE: 'SYS$LANGUAGE',
};

const MAX_ELEMENT_LENGTH = 255;

/** A mnemonic such as `!MAAU`. The group is empty for an exclamation mark that begins none. */
export const MNEMONIC = /!(D[0DB]|(?:WA?|MAA?|MI)[UCL]|MN[0MB]|[YZ][1-4]|H[0HB][24]|M[0MB]|S[0SB]|C[1-7]|)/g;

/** What the program has set, by the value of its context longword. */
class DateContexts {
  readonly byHandle = new Map<number, Map<Component, readonly string[]>>();
  lastHandle = 0;
}

const elementsOf = (text: string): string[] => text.split(text[0]).slice(1, -1);

export const standardOf = (component: Component): string[] => elementsOf(STANDARD[component]);

/** The conventions of a context, which may be left out or still zero. */
export function conventionsAt(call: Call, address: number): Conventions {
  const handle = optionalAt(call, address, 0);
  const own = handle === 0 ? undefined : (call.part(DateContexts).byHandle.get(handle) ?? fail(LIB.INVARG));
  return (component, adapt = String) => {
    return (
      own?.get(component) ??
      chosenByUser(call, component) ??
      standardOf(component).map((element) => adapt(element))
    );
  };
}

function chosenByUser(call: Call, component: Component): readonly string[] | undefined {
  if (component === 'OUTPUT_FORMAT') return usersFormats(call) || undefined;
  const chosen = LOGICAL_NAMES[component] && call.part(LogicalNames).translate(LOGICAL_NAMES[component]);
  return chosen ? [chosen] : undefined;
}

/** LIB$DT_FORMAT lists the logical names of formats. False if one of those is not defined. */
export function usersFormats(call: Call): string[] | false | undefined {
  const names = call.part(LogicalNames);
  const formats = names.find('LIB$DT_FORMAT')?.entry.values.map(({ text }) => names.translate(text) ?? '');
  return formats?.includes('') ? false : formats;
}

function contextAt(call: Call, address: number): Map<Component, readonly string[]> {
  const contexts = call.part(DateContexts);
  if (signedAt(call, address) === 0) {
    if (contexts.byHandle.size === MAX_DATE_CONTEXTS) fail(LIB.INSVIRMEM);
    call.memory.setLong(address, ++contexts.lastHandle);
    contexts.byHandle.set(contexts.lastHandle, new Map());
  }
  return contexts.byHandle.get(signedAt(call, address)) ?? fail(LIB.INVARG);
}

export const dateContextRoutines: RoutineTable = {
  LIB$INIT_DATE_TIME_CONTEXT(call, context, codeAddress, string) {
    if (call.args.length < 3) return LIB.WRONUMARG;
    const code = signedAt(call, codeAddress);
    const components = Object.keys(STANDARD) as Component[];
    const component = components.find((name) => LIB_DATE[`K_${name}`] === code) ?? fail(LIB.ILLCOMPONENT);
    const text = libraryString(call, string);
    if (text.length < 2 || text[0] !== text.at(-1)) return LIB.ILLINISTR;
    const count = standardOf(component).length;
    const elements = elementsOf(text);
    if (elements.length !== count) return LIB.NUMELEMENTS;
    if (elements.some((element) => element.length > MAX_ELEMENT_LENGTH)) return LIB.ELETOOLON;
    const codes = component.endsWith('_FORMAT') ? [...elements.join(' ').matchAll(MNEMONIC)] : [];
    if (codes.some(([, code]) => code === '')) return LIB.UNRFORCOD;
    contextAt(call, context).set(component, elements);
    return SS.NORMAL;
  },
  LIB$FREE_DATE_TIME_CONTEXT(call, context) {
    const handle = optionalAt(call, context, 0);
    if (handle === 0) return SS.NORMAL;
    if (!call.part(DateContexts).byHandle.delete(handle)) return LIB.INVARG;
    call.memory.setLong(context, 0);
    return SS.NORMAL;
  },
};
