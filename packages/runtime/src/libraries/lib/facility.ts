import { extendedArithmeticRoutines } from './arithmetic';
import { conditionRoutines } from './conditions';
import { anyDescriptorRoutines } from './conversion/any-descriptor';
import { integerConversionRoutines } from './conversion/integers';
import { controlRoutines } from './environment/control';
import { logicalNameRoutines } from './environment/logical-names';
import { nodeNameRoutines } from './environment/node-names';
import { resourceRoutines } from './environment/resources';
import { settingRoutines } from './environment/settings';
import { singleItemRoutines } from './environment/single-items';
import { decodingRoutines } from './faults/decoding';
import { faultRoutines } from './faults/handlers';
import { accessNameRoutines } from './files/access-names';
import { fileFindingRoutines } from './files/file-finding';
import { fileRoutines } from './files/file-routines';
import { protectionRoutines } from './files/protection';
import { imageSymbolRoutines } from './image-symbols';
import { bitFieldRoutines } from './memory/bit-fields';
import { moveRoutines } from './memory/moves';
import { queueRoutines } from './memory/queues';
import { treeRoutines } from './memory/trees';
import { virtualMemoryRoutines } from './memory/virtual-memory';
import { zoneReportRoutines } from './memory/zone-report';
import { zoneRoutines } from './memory/zones';
import { keywordRoutines } from './parsing/keywords';
import { tableParserRoutines } from './parsing/table-parser';
import { serviceRoutines } from './services';
import { libCopyingRoutines } from './strings/copying';
import { libSearchingRoutines } from './strings/searching';
import { translatingRoutines } from './strings/translating';
import { dateContextRoutines } from './time/date-conventions';
import { dateRoutines } from './time/dates';
import { timeArithmeticRoutines } from './time/time-arithmetic';
import { timerRoutines } from './time/timers';
import { waitRoutines } from './time/wait';
import type { Facility } from '../../core/routine';

/** LIB$: the general library. */
export const libFacility: Facility = () => [
  accessNameRoutines,
  anyDescriptorRoutines,
  bitFieldRoutines,
  conditionRoutines,
  controlRoutines,
  dateContextRoutines,
  dateRoutines,
  decodingRoutines,
  extendedArithmeticRoutines,
  faultRoutines,
  fileFindingRoutines,
  fileRoutines,
  imageSymbolRoutines,
  integerConversionRoutines,
  keywordRoutines,
  libCopyingRoutines,
  libSearchingRoutines,
  logicalNameRoutines,
  moveRoutines,
  nodeNameRoutines,
  protectionRoutines,
  queueRoutines,
  resourceRoutines,
  serviceRoutines,
  settingRoutines,
  singleItemRoutines,
  tableParserRoutines,
  timeArithmeticRoutines,
  timerRoutines,
  translatingRoutines,
  treeRoutines,
  virtualMemoryRoutines,
  waitRoutines,
  zoneReportRoutines,
  zoneRoutines,
];
