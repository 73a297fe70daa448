export { type LinkedName, linkedNames } from './build/linked-names';
export { MACRO_LIBRARY_TYPES } from './build/macro-libraries';
export { entriesNamed } from './files/folder-index';
export { foldersOf, parseSpecification, type Specification } from './files/specification';
export { expandWildcards } from './files/wildcards';
export { findProjectFile, PROJECT_FILE } from './project/find';
export { type Project, projectOptions, projectSchema, readProject } from './project/project-file';
export { recordBuild } from './run/dcl';
export * as toolDefinitions from './verbs/definitions';
