// With `import * as t from 'satsuma/t'`, a bundler drops the types that a program does not use.
export * from '@satsuma/core/src/kinds/index';
