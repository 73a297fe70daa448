// The names of nodes, as on a system that has DECnet Phase IV: one simple name, which is its own full name.
import { LIB, SS } from '@vaxkit/starlet';
import { libraryString, returnString, returnWithin, widthFor } from '../../common/strings';
import { NODE_NAME } from '../../../core/processes/identity';
import { type Call, fail, type Routine, type RoutineTable } from '../../../core/routine';
import { upcase } from '../../../host/latin1';

const MAX_NODE_LENGTH = 1024;
const WITH_COLONS = 1;

function nodeAt(call: Call, descriptor: number): string {
  const name = libraryString(call, descriptor);
  return /^[\w$]+$/.test(name) && name.length <= MAX_NODE_LENGTH ? name : fail(LIB.INVARG);
}

const copyNode: Routine = (call, name, result, length) =>
  returnString(call, result, nodeAt(call, name), length);

const fitNode: Routine = (call, name, result, width, length) =>
  returnWithin(call, result, nodeAt(call, name), widthFor(call, width, result), length);

/** A name is quoted if it holds a character that would end it in a file specification. */
function quoted(name: string): string {
  return /[",\s/=()@+']|::|:$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
}

export const nodeNameRoutines: RoutineTable = {
  LIB$GET_HOSTNAME: (call, result, length, flags) =>
    flags & ~WITH_COLONS
      ? LIB.INVARG
      : returnString(call, result, flags & WITH_COLONS ? `${NODE_NAME}::` : NODE_NAME, length),

  LIB$EXPAND_NODENAME: copyNode,
  LIB$COMPRESS_NODENAME: copyNode,
  LIB$FIT_NODENAME: fitNode,
  LIB$TRIM_FULLNAME: fitNode,

  LIB$GET_FULLNAME_OFFSET(call, name, offset) {
    nodeAt(call, name);
    call.memory.setWord(offset, 0);
    return SS.NORMAL;
  },

  /** The result is 0 if they are the same. */
  LIB$COMPARE_NODENAME(call, first, second, result) {
    call.memory.setLong(result, Number(upcase(nodeAt(call, first)) !== upcase(nodeAt(call, second))));
    return SS.NORMAL;
  },

  LIB$BUILD_NODESPEC(call, primary, result, accessControl, secondary, length) {
    const [node, access, next] = [primary, accessControl, secondary].map((each) => libraryString(call, each));
    if (node === '') return LIB.INVARG;
    const text = `${quoted(node)}${access}::${next && `${quoted(next)}::`}`;
    return text.length > MAX_NODE_LENGTH ? LIB.NODTOOLNG : returnString(call, result, text, length);
  },
};
