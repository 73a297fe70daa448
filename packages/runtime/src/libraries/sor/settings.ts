// What a sort or a merge is to do. What its caller asks for comes before its specification.
import { SOR } from '@vaxkit/starlet';
import { type Collation, comparisonOf, type SequenceName } from './collation';
import { type KeyDescription, keysOf } from './keys';
import { givesPointers, type Operation, type Settings } from './operation';
import type { Resolution, SlowComparison } from './ordering';
import { parseSpecification } from './specification/parser';
import { Selection } from './specification/selection';
import type { Specification } from './specification/specification';
import { fail } from '../../core/routine';

const ALL_OPTIONS =
  SOR.M_STABLE | SOR.M_EBCDIC | SOR.M_MULTI | SOR.M_NOSIGNAL | SOR.M_SEQ_CHECK | SOR.M_NODUPS;

export interface Request {
  readonly kind: 'sort' | 'merge';
  readonly options: number;
  /** The length of the longest record, or 0. */
  readonly longest: number;
  readonly keys?: readonly KeyDescription[];
  readonly sequence?: SequenceName;
  readonly process?: number;
  /** These three call the program. */
  readonly compare?: SlowComparison;
  readonly equal?: Resolution;
  readonly ownTypes?: readonly SlowComparison[];
}

function collationOf(
  named: SequenceName | undefined,
  { sequence, pad = '\0' }: Partial<Specification> = {},
): Collation {
  const compare = sequence && !named ? sequence.compare : comparisonOf(named ?? 'ASCII');
  return {
    pad,
    compare: pad === '\0' ? compare : (a, b) => compare(a.padEnd(b.length, pad), b.padEnd(a.length, pad)),
  };
}

export function settingsOf(operation: Operation, request: Request): Settings {
  const { kind, options, longest, compare, equal } = request;
  const { length: inputs } = operation.files.inputs;
  if (operation.settings) fail(SOR.SORT_ON);
  const specification =
    operation.specification === undefined ? undefined : parseSpecification(operation.specification, kind);
  const collation = collationOf(request.sequence, specification);
  const selection = specification && new Selection(specification, collation);

  const process = request.process ?? specification?.process ?? SOR.GK_RECORD;
  if (process < SOR.GK_RECORD || process > SOR.GK_ADDRESS) fail(SOR.BAD_TYPE);
  if ((process !== SOR.GK_RECORD && inputs === 0) || (givesPointers(process) && selection?.reformats))
    fail(SOR.BAD_TYPE);
  if (givesPointers(process) && inputs > 1) fail(SOR.ONE_IN);
  if (options & ~ALL_OPTIONS || (options & SOR.M_EBCDIC && options & SOR.M_MULTI)) fail(SOR.UNDOPTION);
  if (request.keys && compare) fail(SOR.KEYAMBINC);
  if (equal && options & SOR.M_NODUPS) fail(SOR.NODUPEXC);
  if (equal && options & SOR.M_STABLE) fail(SOR.STABLEEXC);
  if (longest === 0 && inputs === 0) fail(SOR.LRL_MISS);

  const given = request.keys ?? [];
  const keys = selection && given.length === 0 ? selection.keys : keysOf(given, collation, request.ownTypes);
  return {
    options: options | (specification?.checksSequence ? SOR.M_SEQ_CHECK : 0),
    keys: compare ? { of: keys.of, slow: compare } : keys,
    longest,
    process,
    selection,
    equal,
  };
}
