// Loaded before a program, this prints its peak memory in kilobytes as its last line.
const process = globalThis.process;

/** On Linux, `maxRSS` is never less than the memory of the process that started this one. */
function peakKilobytes() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  const status = process.getBuiltinModule('node:fs').readFileSync('/proc/self/status', 'latin1');
  return /^VmHWM:\s*(\d+)/m.exec(status)[1];
}

process.on('exit', () => process.getBuiltinModule('node:fs').writeSync(1, `${peakKilobytes()}\n`));
