/** The build puts this in the place of `performance.now`, whose first use makes Node load a dozen modules. */
export function uptimeMilliseconds(): number {
  return process.uptime() * 1000;
}
