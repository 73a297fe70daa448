// What an editor needs to know of an options file.
export { type NameInOptions, namesInOptions } from './options/names';
