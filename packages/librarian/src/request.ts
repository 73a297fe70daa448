import type { Diagnostic } from '@vaxkit/diagnostics';
import type { Library, ObjectModule } from '@vaxkit/object-format';

/** A file whose modules are to go into a library. */
export type LibrarySource =
  /** An object file, or for a library of shareable images an image. */
  | { readonly file: string; readonly bytes: Uint8Array }
  /** Modules that have just been assembled. */
  | { readonly file: string; readonly modules: readonly ObjectModule[] }
  /** Macro definitions, help topics, or for a text library one module. */
  | { readonly file: string; readonly text: string };

/** A `LibrarySource`, or a file as `assemble` or `run` takes it. */
export type LibraryFile =
  | LibrarySource
  | { readonly name: string; readonly text: string }
  | { readonly name: string; readonly contents: Uint8Array | string };

export interface UpdateOptions {
  /** The library's file, for messages. */
  readonly file?: string;
  /** From its UTC fields. The default is now. */
  readonly time?: Date;
  /** Mark new object modules for selective search. */
  readonly selective?: boolean;
  /** If false, the new modules' symbols stay out of the index, so that a link takes such a module only by its name. */
  readonly globals?: boolean;
}

/** An update is all or nothing, and never changes the library that was passed in. */
export interface UpdateResult {
  /** Absent after errors. */
  readonly library?: Library;
  readonly diagnostics: readonly Diagnostic[];
}
