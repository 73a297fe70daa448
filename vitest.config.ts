import { defineConfig } from 'vitest/config';
import { LongestFirst } from './tools/testing/longest-first.ts';

// A test imports its own package's source. Other packages come from their source too, so that no build is needed;
// but `npm test` has just built them, and Node runs those bundles several times as fast as vitest runs source.
const usesBuild = process.env.npm_lifecycle_event === 'test';
const conditions = usesBuild ? ['node'] : ['vaxkit-source'];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    // No test measures speed: these only end a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    sequence: { sequencer: LongestFirst },
    experimental: { fsModuleCache: !usesBuild },
    server: { deps: { external: [/[\\/]packages[\\/][^\\/]+[\\/]dist[\\/]/] } },
    projects: [
      {
        extends: true,
        // No module has state of its own, so test files can share the modules that are already loaded.
        test: {
          name: 'unit',
          include: ['packages/*/src/**/*.test.ts', 'tools/**/*.test.ts'],
          setupFiles: 'tools/testing/uncounted-memory.ts',
          isolate: false,
        },
      },
      {
        extends: true,
        test: {
          name: 'e2e',
          include: ['e2e/**/*.test.ts'],
          exclude: ['e2e/packaging', 'e2e/playground'],
          isolate: false,
          env: {
            // Node takes longer to read these certificates than vaxkit does to run a short program.
            NODE_EXTRA_CA_CERTS: '',
          },
        },
      },
      {
        extends: true,
        test: {
          name: 'browser',
          include: ['e2e/playground/*.test.ts'],
          globalSetup: 'e2e/playground/testing/find-browser.ts',
          expect: { poll: { timeout: 120_000 } },
        },
      },
      { extends: true, test: { name: 'packaging', include: ['e2e/packaging/*.test.ts'] } },
    ],
  },
});
