export * from './constants';
export { ACC, PRC, PSCAN } from './definitions/processes';
export * from './screen-constants';
export * from './utility-constants';
export {
  encodeMessagePointer,
  encodeMessageSection,
  encodeMessageVector,
  MAX_SECTION_MESSAGES,
  type MessageSet,
  readMessageVector,
} from './conditions/message-section';
export { type Message, systemFacilityName, systemMessage } from './conditions/messages';
export { definitionGroups, definitionsOf, macroOfGroup } from './groups';
export { systemMacroLibrary } from './macros/library';
export { findLibraryEntry, type LibraryEntry, SYSTEM_IMAGES, type SystemImage } from './routines/libraries';
export { findService, type ServiceArgument, type SystemService, systemServices } from './routines/services';
export { symbolValue, systemSymbolNames } from './symbols';
export type { RoutineSignature, SignatureArgument } from './signatures/notation';
export { routineSignature } from './signatures/signatures';
