import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of the core. Each imports only from those before it, types included. */
const LAYERS = [
  'base',
  'archive',
  'contract',
  'annotations',
  'model',
  'kernel',
  'kinds',
  'features',
];

/** The one exception: a handler's public `context.serializer` has the type of the whole serializer. */
const EXCEPTION = 'contract/handler.ts imports serializer';

const core = fileURLToPath(new URL('packages/core/src', import.meta.url));
const inCore = (path) => relative(core, path).replaceAll(sep, '/');

/** Goes by where an import leads, and not by how it is spelled. */
const direction = {
  create(context) {
    const file = inCore(context.filename);
    const allowed = LAYERS.slice(0, LAYERS.indexOf(file.split('/')[0]) + 1);
    const check = (node) => {
      const specifier = (node.source ?? node.argument?.literal)?.value;
      if (!/^(\.|@?satsuma)/.test(specifier)) return;
      const target =
        specifier[0] === '.' ? inCore(resolve(dirname(context.filename), specifier)) : specifier;
      if (allowed.includes(target.split('/')[0]) || `${file} imports ${target}` === EXCEPTION)
        return;
      context.report({ node, message: `This folder may import only from ${allowed.join(', ')}.` });
    };
    return {
      'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType':
        check,
    };
  },
};

export default defineConfig(
  globalIgnores(['**/dist/', '**/build/', 'coverage/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.mocha } } },
  {
    files: ['packages/*/src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // A bit mask can equal one of the values that it selects.
      '@typescript-eslint/no-duplicate-enum-values': 'off',
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: ['packages/io/**', 'packages/cli/**', 'packages/annotate/**'],
    rules: {
      'no-restricted-imports': ['error', { patterns: ['node:*'] }],
      'no-restricted-globals': ['error', 'Buffer', 'process'],
    },
  },
  {
    files: ['packages/core/src/*/**/*.ts'],
    plugins: { layers: { rules: { direction } } },
    rules: { 'layers/direction': 'error' },
  },
  {
    files: ['tests/**', '**/*.cjs'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
);
