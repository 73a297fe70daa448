#!/usr/bin/env node
// Loads the command's chunks from V8's bytecode, which the build saves: compiling them would take longer than a
// short program does. Another build of Node finds none, and compiles as usual.
import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

type Chunk = (exports: object, require: typeof load, folder: string, file: string) => void;

const chunks: Partial<Record<string, Chunk>> = {};
const exportsOf = new Map<string, object>();
/** The files that have been read, by the paths of their bytecode. */
const scripts = new Map<string, Script>();

// V8 takes bytecode from any Node that has the same V8, even one for another system, and then misreads it.
const nodeBuild = [
  process.version,
  process.platform,
  process.arch,
  statSync(process.execPath, { throwIfNoEntry: false })?.size,
].join('-');

const piece = Buffer.allocUnsafe(64 * 1024);

/**
 * V8 checks only the header of bytecode, and crashes on damage behind it. So a file holds the bytecode twice:
 * comparing the copies takes a small part of the time that a checksum would.
 */
function readBytecode(file: string): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const first = Buffer.allocUnsafe(fstatSync(descriptor).size >>> 1);
    if (readSync(descriptor, first) !== first.length) return undefined;
    for (let at = 0; at < first.length; at += piece.length) {
      const length = readSync(descriptor, piece);
      if (first.compare(piece, 0, length, at, Math.min(at + piece.length, first.length)) !== 0)
        return undefined;
    }
    return first.length > 0 ? first : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Reads a chunk's file, which may hold others too. It is all in ASCII, so its text needs no decoding. */
function readChunk(name: string): Chunk {
  const filename = `${__dirname}/chunks${name.slice(1)}`;
  const bytecode = `${filename}.${nodeBuild}.bytecode`;
  const script = new Script(readFileSync(filename, 'latin1'), {
    filename,
    cachedData: readBytecode(bytecode),
  });
  scripts.set(bytecode, script);
  const held = script.runInThisContext() as Record<string, Chunk>;
  Object.assign(chunks, held);
  return held[name];
}

/** The chunks' `require`. They name each other as `./NAME.js`, and anything else is part of Node. */
function load(name: string): object {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  if (!name.startsWith('./')) return require(name) as object;
  const known = exportsOf.get(name);
  if (known) return known;
  const exports = {};
  exportsOf.set(name, exports);
  const run = (): void => (chunks[name] ?? readChunk(name))(exports, load, __dirname, __filename);
  if (name.startsWith('./later-')) atFirstUse(exports, run);
  else run();
  return exports;
}

/** Calls `fill` when a member of an empty object is first read. After that it is a plain object. */
function atFirstUse(object: object, fill: () => void): void {
  const get = (_: object, key: string | symbol): unknown => {
    Object.setPrototypeOf(object, Object.prototype);
    fill();
    return Reflect.get(object, key);
  };
  Object.setPrototypeOf(object, new Proxy({}, { get }));
}

// Saved at exit, the bytecode includes every function that the run called.
if (process.env.VAXKIT_SAVE_BYTECODE)
  process.on('exit', () => {
    for (const [bytecode, script] of scripts) {
      const data = script.createCachedData();
      writeFileSync(bytecode, Buffer.concat([data, data]));
    }
  });
load('./main.js');
