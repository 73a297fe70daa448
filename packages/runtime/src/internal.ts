// What a command interpreter needs of the runtime. Only vaxkit's own packages may use it.
export { MemoryAccessError } from '@vaxkit/emulator';
export { ownMessages } from './core/conditions/image-messages';
export { MessagePart, Messages, ProcessMessages } from './core/conditions/messages';
export type { CommandInterpreter, Context, ProcessContext, SystemContext } from './core/context';
export { sleep } from './core/events/timers';
export { formatFao, listArguments } from './core/formatting/fao';
export { Heap } from './core/memory/heap';
export { type ItemValue } from './core/memory/item-list';
export {
  FILE_TABLES,
  type LogicalName,
  LogicalNames,
  type NameTable,
  PROCESS_TABLE,
} from './core/names/logical-names';
export { withoutPermanentPrefix } from './core/names/standard-names';
export {
  AUTHORIZED_PRIVILEGES,
  checkedProcessName,
  Identity,
  NODE_NAME,
  USER,
} from './core/processes/identity';
export { currentContext, deleteProcess, Processes } from './core/processes/processes';
export { runImage, startProcess, waitForEnd } from './core/processes/starting';
export { fail, Failure, shareTime, type Suspension, type Task, waitOnHost, waitUntil } from './core/routine';
export { clockTime, currentTime } from './core/time/system-time';
export { dueTime, formatTime, timeFields, vmsTimeOf } from './core/time/vms-time';
export type { RecordFile, Started, Work } from './core/wiring';
export { Devices } from './devices/devices';
export { definePermanentFile } from './devices/permanent-files';
export {
  isErrorsToHost,
  isInputFromTerminal,
  putMessage,
  putOutput,
  readLine,
  showMessage,
  type StandardFile,
} from './devices/standard-files';
export { TerminalInput } from './devices/terminal-input';
export { TerminalOutput } from './devices/terminal-output';
export { getFromTerminal, lineOptions } from './devices/terminal-records';
export { bytesOf, textOf } from './host/latin1';
export { attach, waitForTerminal } from './libraries/cli/attaching';
export { commandsOf, NextCommand } from './libraries/cli/spawning';
export { spawn, type SpawnOptions } from './libraries/cli/subprocesses';
export { type DclSymbol, Symbols } from './libraries/cli/symbols';
export { formatDeltaTime, parseAbsoluteTime, parseDeltaTime, timeConversions } from './libraries/cli/times';
export { browseHelp } from './libraries/lbr/help/browsing';
export { type JobKey, runSortJob, type SortJob } from './libraries/sor/sort-job';
export { interpreterProcess, processOfImage } from './process/process';
export { DefaultDirectory, type NameRequest } from './rms/names/file-name';
export { escape, formatDirectory, matchesPattern } from './rms/names/file-spec';
export { deviceItem, isTruthItem } from './services/information/device-items';
export { processItem } from './services/information/process-items';
export { systemItem } from './services/information/system-items';
export type { InputRecord, LoadOptions, Rejection } from './rms/files/conversion';
export type { Entry } from './rms/files/directories';
export { attempt, ExplainedFailure, orFail } from './rms/files/file-errors';
export type { OpenRecords } from './rms/files/open-records';
export {
  analyzeFile,
  type FileAnalysis,
  isDataFile,
  readRecords,
  writeBytes,
  writeRecords,
} from './rms/host-files';
export { type FileReference, NamedFiles } from './rms/named-files';
export { type FileName, formatName, hasWildcard, isOnDisk, nameFields } from './rms/names/file-name';
export { byKey } from './rms/organizations/organization';
