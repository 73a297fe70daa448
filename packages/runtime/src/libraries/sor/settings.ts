// What a sort or a merge is to do. The arguments of its first routine come before its specification.
import { SOR } from '@vaxkit/starlet';
import { type Collation, comparisonOf } from './collation';
import { keysAt } from './keys';
import { givesPointers, type Operation, type Settings } from './operation';
import { parseSpecification } from './specification/parser';
import { Selection } from './specification/selection';
import type { Specification } from './specification/specification';
import { userComparison } from './user-routines';
import { optionalAt } from '../common/arguments';
import { type Call, fail } from '../../core/routine';

const ALL_OPTIONS =
  SOR.M_STABLE | SOR.M_EBCDIC | SOR.M_MULTI | SOR.M_NOSIGNAL | SOR.M_SEQ_CHECK | SOR.M_NODUPS;

/** The addresses that SOR$BEGIN_SORT and SOR$BEGIN_MERGE are given. Only a sort has `process`. */
type Arguments = Readonly<Record<'keys' | 'lrl' | 'options' | 'compare' | 'equal' | 'context', number>> & {
  readonly process?: number;
};

function collationOf(options: number, { sequence, pad = '\0' }: Partial<Specification> = {}): Collation {
  const named = options & SOR.M_MULTI ? 'MULTINATIONAL' : options & SOR.M_EBCDIC ? 'EBCDIC' : undefined;
  const compare = sequence && !named ? sequence.compare : comparisonOf(named ?? 'ASCII');
  return {
    pad,
    compare: pad === '\0' ? compare : (a, b) => compare(a.padEnd(b.length, pad), b.padEnd(a.length, pad)),
  };
}

export function settingsOf(call: Call, operation: Operation, args: Arguments): Settings {
  const { memory } = call;
  const { compare, equal, context } = args;
  const options = optionalAt(call, args.options, 0);
  const longest = args.lrl === 0 ? 0 : memory.word(args.lrl);
  const { length: inputs } = operation.files.inputs;
  if (operation.settings) fail(SOR.SORT_ON);
  const kind = args.process === undefined ? 'merge' : 'sort';
  const specification =
    operation.specification === undefined ? undefined : parseSpecification(operation.specification, kind);
  const collation = collationOf(options, specification);
  const selection = specification && new Selection(specification, collation);

  const process = args.process ? memory.byte(args.process) : (specification?.process ?? SOR.GK_RECORD);
  if (process < SOR.GK_RECORD || process > SOR.GK_ADDRESS) fail(SOR.BAD_TYPE);
  if ((process !== SOR.GK_RECORD && inputs === 0) || (givesPointers(process) && selection?.reformats))
    fail(SOR.BAD_TYPE);
  if (givesPointers(process) && inputs > 1) fail(SOR.ONE_IN);
  if (options & ~ALL_OPTIONS || (options & SOR.M_EBCDIC && options & SOR.M_MULTI)) fail(SOR.UNDOPTION);
  if (args.keys !== 0 && compare !== 0) fail(SOR.KEYAMBINC);
  if (equal !== 0 && options & SOR.M_NODUPS) fail(SOR.NODUPEXC);
  if (equal !== 0 && options & SOR.M_STABLE) fail(SOR.STABLEEXC);
  if (longest === 0 && inputs === 0) fail(SOR.LRL_MISS);

  const ownTypes = operation.ownTypes.map((routine) => userComparison(call, routine, context));
  const hasKeys = args.keys !== 0 && memory.word(args.keys) > 0;
  const keys = selection && !hasKeys ? selection.keys : keysAt(memory, args.keys, collation, ownTypes);
  return {
    options: options | (specification?.checksSequence ? SOR.M_SEQ_CHECK : 0),
    keys: compare === 0 ? keys : { of: keys.of, slow: userComparison(call, compare, context) },
    longest,
    process,
    selection,
    equal,
    context,
  };
}
