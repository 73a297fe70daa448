import { readdirSync, readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/src/**/testing/**', 'e2e/**'];
const USES_NODE = ['cli', 'editor', 'vscode'];
const HASH_PRIVATE = ['assembler', 'emulator', 'runtime', 'starlet'];
const packagesFolder = new URL('packages/', import.meta.url);

/** A package imports only the siblings that its manifest names, and only a few import Node. */
function importBoundary(name) {
  const manifest = JSON.parse(readFileSync(new URL(`${name}/package.json`, packagesFolder), 'utf8'));
  const allowed = Object.keys(manifest.dependencies ?? {}).map((dependency) => `!${dependency}`);
  const siblings = {
    group: ['@vaxkit/*', ...allowed],
    message: `packages/${name}/package.json does not list this package.`,
  };
  const node = {
    regex: `^(node:|(${builtinModules.join('|')})$)`,
    message: 'This package also runs in a browser, so it may not use Node.',
  };
  return {
    files: [`packages/${name}/src/**/*.{ts,tsx}`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: USES_NODE.includes(name) ? [siblings] : [siblings, node] },
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'ExportNamedDeclaration > VariableDeclaration > VariableDeclarator[id.type!="Identifier"]',
          message: 'Export each name by itself: the build cannot roll up the declaration of a pattern.',
        },
        {
          selector: 'ExportNamedDeclaration > VariableDeclaration[kind!="const"]',
          message: "Export only constants: the command's chunks copy each other's exports.",
        },
        ...(HASH_PRIVATE.includes(name)
          ? [
              {
                selector: '[accessibility="private"]:not([kind="constructor"])',
                message: 'Write a private member as #name.',
              },
            ]
          : []),
      ],
      'no-restricted-globals': USES_NODE.includes(name) ? 'off' : ['error', 'process', 'Buffer'],
    },
  };
}

export default defineConfig(
  { ignores: ['**/dist', '.nx', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: { URL: 'readonly' } } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  readdirSync(packagesFolder).map(importBoundary),
);
