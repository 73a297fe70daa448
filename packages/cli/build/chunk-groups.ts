// Which modules share a chunk. A short run pays for every byte of the file that is read first, used or not.

/** These, and all that they import, are in the file that is read first, since each file costs time to open. */
const FIRST_NEEDED = /cli\/src\/(main|commands\/run\/action)\.ts$|basic-facility\.ts$/;

/**
 * What those import, but a short run seldom calls. The launcher reads each of these chunks when one of its names is
 * first used. That must not be while the first chunk's modules are being initialised; if it is, the build's warm-up fails.
 */
const LATER = {
  jit: /emulator\/src\/(jit\/(?!engine|statistics|index|contract\/limits)|wasm\/(code|numeric))/,
  definitions:
    /starlet\/src\/(groups|definitions\/(?!rare)|conditions\/(?!system-texts|messages|message-section))/,
  rare: /starlet\/src\/definitions\/rare\//,
  messages: /starlet\/src\/conditions\/(system-texts|messages)/,
  listing: /assembler\/src\/listing\//,
  map: /linker\/src\/map\//,
  options: /linker\/src\/options\/(?!settings)/,
  message: /message\/src\//,
  commands: /cld\/src\/(commands|definitions|tables)\//,
  libraries: /object-format\/src\/library\/(?!layout)/,
  files: /object-format\/src\/(image|object)\/(read|write)/,
};

/** The chunks of the first file. */
export const FIRST_CHUNKS = ['main.js', 'first.js', 'rolldown-runtime.js', 'facility-lib-basic-facility.js'];

const matching = (pattern: RegExp) => (id: string) => pattern.test(id.replaceAll('\\', '/'));

export const CHUNK_GROUPS = [
  ...Object.entries(LATER).map(([name, pattern]) => ({
    name: `later-${name}`,
    test: matching(pattern),
    includeDependenciesRecursively: false,
    priority: 1,
  })),
  { name: 'first', test: matching(FIRST_NEEDED) },
];
