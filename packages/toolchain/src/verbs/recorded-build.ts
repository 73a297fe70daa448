// A build by DCL commands, with what a debugger and an editor need to know of it. The files alone do not say that.
import { type DclOptions, startInterpreter } from '@vaxkit/dcl';
import { type ObjectModule, textOfBytes, writeObjectFile } from '@vaxkit/object-format';
import { type Ending, runToEnd, type RunToEndOptions } from '@vaxkit/runtime';
import { assembleFiles, type Assembly } from '../build/assemble-files';
import { type Build, build } from '../build/build';
import { toolVerbs } from './tools';

export interface RecordedBuildOptions extends Omit<DclOptions, 'verbs'>, RunToEndOptions {
  /** Makes each listing and the map, although the commands do not ask for them. They are not written. */
  readonly withReports?: boolean;
}

export interface RecordedBuild {
  readonly ending: Ending;
  /** Every module that was assembled. One that was linked has the very module that `link.layout` has. */
  readonly assemblies: readonly Assembly[];
  /** The last link of an executable image, whether or not it succeeded. */
  readonly link?: Build;
}

export async function recordBuild(options: RecordedBuildOptions): Promise<RecordedBuild> {
  const { withReports = false } = options;
  const assemblies: Assembly[] = [];
  let link: Build | undefined;
  const verbs = toolVerbs(
    {},
    {
      assembleFiles(files, settings) {
        const assembly = assembleFiles(files, { ...settings, listing: withReports || settings?.listing });
        assemblies.push(assembly);
        return assembly;
      },
      build(inputs, settings) {
        const built = build(inputs, { ...settings, map: settings?.map ?? (withReports ? {} : undefined) });
        if (settings?.type === 'executable') link = built;
        return built;
      },
    },
  );
  const ending = await runToEnd(startInterpreter({ ...options, verbs }), options);
  return { ending, link, assemblies: withLinkedModules(assemblies, link) };
}

/** The linker read each module back from a file or a library, so only its bytes tell which assembly made it. */
function withLinkedModules(assemblies: readonly Assembly[], link: Build | undefined): Assembly[] {
  const keyOf = (module: ObjectModule): string => textOfBytes(writeObjectFile([module]));
  const linked = new Map(link?.layout?.modules.map(({ module }) => [keyOf(module), module]));
  return assemblies.map((assembly) => {
    const module = assembly.module && linked.get(keyOf(assembly.module));
    return module ? { ...assembly, module } : assembly;
  });
}
