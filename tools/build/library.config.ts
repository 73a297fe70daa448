import { defineConfig } from 'tsup';
import { corePlugin } from './core-plugin';

/** Builds the library package in the working directory, against the built types of its siblings. */
export default defineConfig({
  entry: ['src/index.ts'],
  format: 'esm',
  platform: 'neutral',
  target: 'es2023',
  clean: true,
  silent: true,
  esbuildPlugins: [corePlugin()],
  dts: { compilerOptions: { ignoreDeprecations: '6.0', customConditions: [], stripInternal: true } },
});
