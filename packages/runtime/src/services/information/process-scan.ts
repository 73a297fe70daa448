// $PROCESS_SCAN: which processes the next calls of $GETJPI are to go through.
import { JPI, PSCAN, SS, SYI } from '@vaxkit/starlet';
import { processItem } from './process-items';
import { systemItem } from './system-items';
import type { Context, ProcessContext } from '../../core/context';
import { QUOTA } from '../../core/limits';
import { type Item, type ItemValue, readItemList } from '../../core/memory/item-list';
import { Identity } from '../../core/processes/identity';
import { currentContext, Processes } from '../../core/processes/processes';
import { type Call, fail, type RoutineTable } from '../../core/routine';
import { upcase } from '../../host/latin1';
import { matchesPattern } from '../../rms/names/file-spec';

/** No process has an id of this or above. */
const FIRST_CONTEXT = 0xfffe0000;
const PRIVILEGE_BYTES = 8;

const ORDERS = PSCAN.M_GEQ | PSCAN.M_GTR | PSCAN.M_LEQ | PSCAN.M_LSS;
const BIT_TESTS = PSCAN.M_BIT_ALL | PSCAN.M_BIT_ANY;
const PATTERNS = PSCAN.M_PREFIX_MATCH | PSCAN.M_WILDCARD;
const EQUALITIES = PSCAN.M_EQL | PSCAN.M_NEQ;
/** An item may have one flag from each of these. */
const EXCLUSIVE = [EQUALITIES | BIT_TESTS | ORDERS, PATTERNS, PSCAN.M_EQL | PSCAN.M_WILDCARD];

/** What a process can be chosen by. */
interface Attribute {
  readonly of: (context: Context, caller: ProcessContext) => ItemValue | undefined;
  /** The flags that it takes, beside OR, EQL and NEQ. */
  readonly flags: number;
  readonly wanted: (call: Call, item: Item) => string | bigint;
}

const ofProcess = (code: number) => (context: Context, caller: ProcessContext) =>
  processItem(context, code, caller);
const ofSystem = (code: number) => (context: Context) => systemItem(context, code);

const integer = (of: Attribute['of'], flags = ORDERS, mask = 0xffffffff): Attribute => ({
  of,
  flags,
  wanted: (_, { length, address }) => (length === 0 ? BigInt((address & mask) >>> 0) : fail(SS.IVBUFLEN)),
});

const text = (of: Attribute['of'], longest = 64): Attribute => ({
  of,
  flags: PATTERNS | PSCAN.M_CASE_BLIND,
  wanted: ({ memory }, { length, address }) =>
    length > 0 && length <= longest ? memory.text(address, length) : fail(SS.IVBUFLEN),
});

const ATTRIBUTES: Partial<Record<number, Attribute>> = {
  [PSCAN.ACCOUNT]: text(ofProcess(JPI.ACCOUNT)),
  [PSCAN.AUTHPRI]: integer(ofProcess(JPI.AUTHPRI)),
  [PSCAN.CURPRIV]: {
    of: ofProcess(JPI.CURPRIV),
    flags: BIT_TESTS,
    wanted: ({ memory }, { length, address }) =>
      length === PRIVILEGE_BYTES ? memory.quad(address) : fail(SS.IVBUFLEN),
  },
  [PSCAN.GRP]: integer(ofProcess(JPI.GRP), ORDERS, 0xffff),
  [PSCAN.HW_MODEL]: integer(ofSystem(SYI.HW_MODEL)),
  [PSCAN.HW_NAME]: text(ofSystem(SYI.HW_NAME), 128),
  [PSCAN.JOBPRCCNT]: integer(ofProcess(JPI.JOBPRCCNT)),
  [PSCAN.JOBTYPE]: integer(ofProcess(JPI.JOBTYPE)),
  [PSCAN.MASTER_PID]: integer(ofProcess(JPI.MASTER_PID)),
  [PSCAN.MEM]: integer(ofProcess(JPI.MEM), ORDERS, 0xffff),
  [PSCAN.MODE]: integer(ofProcess(JPI.MODE)),
  [PSCAN.NODENAME]: text(ofProcess(JPI.NODENAME)),
  [PSCAN.OWNER]: integer(ofProcess(JPI.OWNER)),
  [PSCAN.PRCCNT]: integer(ofProcess(JPI.PRCCNT)),
  [PSCAN.PRCNAM]: text(ofProcess(JPI.PRCNAM)),
  [PSCAN.PRI]: integer(ofProcess(JPI.PRI)),
  [PSCAN.PRIB]: integer(ofProcess(JPI.PRIB)),
  [PSCAN.STATE]: integer(ofProcess(JPI.STATE)),
  [PSCAN.STS]: integer(ofProcess(JPI.STS), BIT_TESTS),
  [PSCAN.TERMINAL]: text(ofProcess(JPI.TERMINAL)),
  [PSCAN.UIC]: integer(ofProcess(JPI.UIC)),
  [PSCAN.USERNAME]: text(ofProcess(JPI.USERNAME)),
};

type Test = (context: Context) => boolean;

function textMatches(value: string, wanted: string, flags: number): boolean {
  const [found, sought] = flags & PSCAN.M_CASE_BLIND ? [upcase(value), upcase(wanted)] : [value, wanted];
  if (flags & PSCAN.M_PREFIX_MATCH) return found.padEnd(sought.length).startsWith(sought);
  if (flags & PSCAN.M_WILDCARD) return matchesPattern(sought.trimEnd(), found.trimEnd());
  return found.trimEnd() === sought.trimEnd();
}

function numberMatches(value: bigint, wanted: bigint, flags: number): boolean {
  if (flags & PSCAN.M_BIT_ALL) return (value & wanted) === wanted;
  if (flags & PSCAN.M_BIT_ANY) return (value & wanted) !== 0n;
  if (flags & PSCAN.M_GEQ) return value >= wanted;
  if (flags & PSCAN.M_GTR) return value > wanted;
  if (flags & PSCAN.M_LEQ) return value <= wanted;
  return flags & PSCAN.M_LSS ? value < wanted : value === wanted;
}

const hasSeveralBits = (bits: number): boolean => (bits & (bits - 1)) !== 0;

/** An item's flags stand where other lists have the address of a length. */
const flagsOf = (item: Item): number => item.lengthAddress;

function testOf(call: Call, item: Item): Test {
  const flags = flagsOf(item);
  // A cluster's id of 0 stands for this node, and with NEQ for every node.
  if (item.code === PSCAN.NODE_CSID) return () => item.address === 0 || (flags & PSCAN.M_NEQ) !== 0;
  const attribute = ATTRIBUTES[item.code] ?? fail(SS.BADPARAM);
  if (flags & ~(attribute.flags | EQUALITIES | PSCAN.M_OR)) fail(SS.BADPARAM);
  if (EXCLUSIVE.some((group) => hasSeveralBits(flags & group))) fail(SS.BADPARAM);
  const wanted = attribute.wanted(call, item);
  return (context) => {
    const value = attribute.of(context, call.process) ?? 0;
    const matches =
      typeof wanted === 'string'
        ? textMatches(String(value), wanted, flags)
        : numberMatches(BigInt(value), wanted, flags);
    return flags & PSCAN.M_NEQ ? !matches : matches;
  };
}

/** Items of one code stand together, joined by OR. A process must pass one of each code. */
function selection(call: Call, itmlst: number): Test {
  const items = readItemList(call.memory, itmlst).filter(({ code }) => code !== PSCAN.GETJPI_BUFFER_SIZE);
  const byCode = new Map<number, Test[]>();
  items.forEach((item, index) => {
    const continues = items.at(index + 1)?.code === item.code;
    if (continues !== ((flagsOf(item) & PSCAN.M_OR) !== 0)) fail(SS.BADPARAM);
    const earlier = byCode.get(item.code) ?? [];
    if (earlier.length > 0 && items[index - 1].code !== item.code) fail(SS.BADPARAM);
    byCode.set(item.code, [...earlier, testOf(call, item)]);
  });
  return (context) => [...byCode.values()].every((tests) => tests.some((test) => test(context)));
}

/** The searches that an image has begun, by their contexts. */
class Scans {
  readonly byContext = new Map<number, { readonly accepts: Test; lastId: number }>();
}

/** The next process of a search. Undefined if `id` is not the context of one. */
export function nextScanned(call: Call, id: number): ProcessContext | undefined {
  const { byContext } = call.part(Scans);
  const scan = byContext.get(id);
  if (!scan) return undefined;
  const next = call
    .part(Processes)
    .all.find((process) => process.part(Identity).id > scan.lastId && scan.accepts(currentContext(process)));
  if (!next) byContext.delete(id);
  scan.lastId = next?.part(Identity).id ?? fail(SS.NOMOREPROC);
  return next;
}

export const processScanServices: RoutineTable = {
  SYS$PROCESS_SCAN(call, pidctx, itmlst) {
    const { byContext } = call.part(Scans);
    byContext.delete(call.memory.long(pidctx));
    const accepts = selection(call, itmlst);
    if (byContext.size >= QUOTA) return SS.EXQUOTA;
    let context = FIRST_CONTEXT;
    while (byContext.has(context)) context++;
    call.memory.setLong(pidctx, context);
    byContext.set(context, { accepts, lastId: 0 });
    return SS.NORMAL;
  },
};
