// Set-up for the unit tests, many of which make a machine or several.
//
// V8 counts all of a WebAssembly memory as in use, touched or not, and so collects the whole heap for each new machine.
// It does not count a shared memory. This makes every memory shared, and every module ask for one. The e2e tests, the
// browser's and the differential command run without it.

const IMPORT_OF_MEMORY = Buffer.from('\x03env\x06memory\x02', 'latin1');
/** The flags of a memory's limits. A shared memory must state its maximum. */
const HAS_MAXIMUM = 1;
const SHARED = 2;
const MOST_PAGES = [0x80, 0x80, 0x04];
const IMPORT_SECTION = 2;
const HEADER_BYTES = 8;

function readUnsigned(bytes: Uint8Array, start: number): { value: number; end: number } {
  let value = 0;
  let end = start;
  do value |= (bytes[end] & 0x7f) << (7 * (end - start));
  while (bytes[end++] & 0x80);
  return { value, end };
}

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...unsigned(value >>> 7)];
}

function withSharedImport(imports: Buffer): Buffer {
  const at = imports.indexOf(IMPORT_OF_MEMORY);
  if (at < 0) return imports;
  const flags = at + IMPORT_OF_MEMORY.length;
  const { end } = readUnsigned(imports, flags + 1);
  return Buffer.concat([
    imports.subarray(0, flags),
    Buffer.of(HAS_MAXIMUM | SHARED),
    imports.subarray(flags + 1, end),
    Buffer.from(imports[flags] & HAS_MAXIMUM ? [] : MOST_PAGES),
    imports.subarray(end),
  ]);
}

function askingForSharedMemory(bytes: Uint8Array): Uint8Array {
  for (let section = HEADER_BYTES; section < bytes.length;) {
    const { value: length, end: start } = readUnsigned(bytes, section + 1);
    if (bytes[section] === IMPORT_SECTION) {
      const imports = withSharedImport(Buffer.from(bytes.subarray(start, start + length)));
      const before = bytes.subarray(0, section + 1);
      return Buffer.concat([
        before,
        Buffer.from(unsigned(imports.length)),
        imports,
        bytes.subarray(start + length),
      ]);
    }
    section = start + length;
  }
  return bytes;
}

// A worker runs its set-up again for each file.
const DONE = Symbol.for('vaxkit.uncounted-memory');
if (!(DONE in WebAssembly)) {
  Object.assign(WebAssembly, {
    [DONE]: true,
    Memory: new Proxy(WebAssembly.Memory, {
      construct: (Memory, [limits]: WebAssembly.MemoryDescriptor[]) =>
        new Memory({ ...limits, shared: true }),
    }),
    Module: new Proxy(WebAssembly.Module, {
      construct: (Module, [bytes]: Uint8Array[]) =>
        new Module(askingForSharedMemory(bytes) as Uint8Array<ArrayBuffer>),
    }),
  });
}
