import { explainEnding } from '@vaxkit/debugger';
import type { Diagnostic } from '@vaxkit/diagnostics';
import type { Ending, Process } from '@vaxkit/runtime';
import { HostFiles } from '../../files/inputs';
import { sourcesOf } from '../debug/sources';

/** What `vaxkit run` would say of this image's failure. Only a program that fails loads this. */
export function explainImage(
  vms: Process,
  ending: Ending,
  image: string,
  mounts: Readonly<Record<string, string>> | undefined,
): Diagnostic[] {
  const files = new HostFiles(mounts);
  // Its sources are also sought beside it.
  files.read(image);
  const explanation = explainEnding(vms, ending, sourcesOf(undefined, files));
  return explanation ? [explanation] : [];
}
