export { type Extraction, extractModules } from './extract';
export { listLibrary, type ListOptions } from './list';
export type { LibraryFile, LibrarySource, UpdateOptions, UpdateResult } from './request';
export { createLibrary, deleteModules, insertModules, removeSymbols, replaceModules } from './update';
