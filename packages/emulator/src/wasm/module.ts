import { local, type Code, type Local, type ValueType } from './code';
import { Encoder } from './encoder';

export interface Signature {
  readonly parameters: readonly ValueType[];
  readonly results: readonly ValueType[];
}

/** Hands out the parameters and other locals of one function. */
export class Locals {
  readonly parameters: readonly Local[];
  readonly types: ValueType[] = [];

  constructor(readonly signature: Signature) {
    this.parameters = signature.parameters.map((_, index) => local(index));
  }

  add(type: ValueType = 'i32'): Local {
    return local(this.parameters.length + this.types.push(type) - 1);
  }
}

export interface FunctionDefinition {
  /** It is exported under this name, if it has one. */
  readonly name: string | undefined;
  readonly signature: Signature;
  readonly bytes: Uint8Array;
}

/** Encodes a function at once, so that its tree of code can be collected while others are written. */
export function defineFunction(name: string | undefined, locals: Locals, body: Code): FunctionDefinition {
  const out = new Encoder();
  out.vector(locals.types, (type) => out.bytes([1, TYPE_CODES[type]]));
  out.expression(body);
  return { name, signature: locals.signature, bytes: out.finish() };
}

/** What a module takes from `env`, apart from functions: `memory`, and perhaps `table`. */
export interface Environment {
  /** The least that the memory may have. The engine drops the bounds checks on constant addresses below it. */
  readonly memoryBytes: number;
  readonly importsTable?: boolean;
  /** Bytes that are written to the memory when the module is instantiated. */
  readonly data?: { readonly offset: number; readonly bytes: Uint8Array };
}

export interface Import {
  readonly name: string;
  readonly signature: Signature;
}

/** Imports and then functions are numbered from 0, and so are their signatures, in the order of first use. */
export interface ModuleDefinition extends Environment {
  readonly imports?: readonly Import[];
  readonly functions: readonly FunctionDefinition[];
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, function: 3, export: 7, code: 10, data: 11 } as const;
const KIND = { function: 0, table: 1, memory: 2 } as const;
const TYPE_CODES = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, v128: 0x7b } as const;
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const MINIMUM_ONLY = 0;
const ACTIVE_SEGMENT = 0;
/** More than a function usually takes apart from its code, or an import does. */
const BYTES_PER_ITEM = 64;
const WASM_PAGE_BYTES = 0x10000;

export function encodeModule(module: ModuleDefinition): Uint8Array<ArrayBuffer> {
  const { imports = [], functions, data } = module;
  const out = new Encoder(
    functions.reduce(
      (sum, { bytes }) => sum + bytes.length + BYTES_PER_ITEM,
      (imports.length + 4) * BYTES_PER_ITEM,
    ),
  );
  const section = (id: number, write: () => void): void => {
    out.byte(id);
    out.sized(write);
  };
  const signatures = [...new Set([...imports, ...functions].map(({ signature }) => signature))];
  const exported = functions.flatMap(({ name }, at) => (name ? { name, index: imports.length + at } : []));
  out.bytes(HEADER);
  section(SECTION.type, () => out.vector(signatures, (signature) => writeSignature(out, signature)));
  section(SECTION.import, () => writeImports(out, module, signatures));
  section(SECTION.function, () =>
    out.vector(functions, ({ signature }) => out.unsigned(signatures.indexOf(signature))),
  );
  section(SECTION.export, () =>
    out.vector(exported, ({ name, index }) => {
      out.name(name);
      out.byte(KIND.function);
      out.unsigned(index);
    }),
  );
  section(SECTION.code, () => out.vector(functions, ({ bytes }) => out.sized(() => out.append(bytes))));
  if (data) {
    section(SECTION.data, () => {
      out.bytes([1, ACTIVE_SEGMENT]);
      out.expression(data.offset);
      out.sized(() => out.append(data.bytes));
    });
  }
  return out.finish();
}

function writeSignature(out: Encoder, { parameters, results }: Signature): void {
  out.byte(FUNCTION_TYPE);
  out.vector(parameters, (type) => out.byte(TYPE_CODES[type]));
  out.vector(results, (type) => out.byte(TYPE_CODES[type]));
}

function writeImports(
  out: Encoder,
  { memoryBytes, importsTable, imports = [] }: ModuleDefinition,
  signatures: readonly Signature[],
): void {
  const begin = (name: string, kind: number): void => {
    out.name('env');
    out.name(name);
    out.byte(kind);
  };
  out.unsigned(imports.length + (importsTable ? 2 : 1));
  begin('memory', KIND.memory);
  out.byte(MINIMUM_ONLY);
  out.unsigned(memoryBytes / WASM_PAGE_BYTES);
  if (importsTable) {
    begin('table', KIND.table);
    out.bytes([FUNCTION_REFERENCE, MINIMUM_ONLY, 0]);
  }
  for (const { name, signature } of imports) {
    begin(name, KIND.function);
    out.unsigned(signatures.indexOf(signature));
  }
}
