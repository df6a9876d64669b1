import type { Handler } from './handler';
import type { DateOptions, EnumOptions, Literal } from './t';
import type { Class, Type } from './type';

/** What a descriptor holds: plain data, so that any installed copy of the library can read it. */
export type TypeNode = { readonly of: readonly Type[] } & (
  | {
      readonly kind:
        | 'optional'
        | 'nullable'
        | 'array'
        | 'tuple'
        | 'set'
        | 'map'
        | 'record'
        | 'union'
        | 'int'
        | 'any';
    }
  | { readonly kind: 'object'; readonly keys: readonly string[] }
  | { readonly kind: 'literal'; readonly values: readonly Literal[] }
  | { readonly kind: 'enum'; readonly members: object; readonly options?: EnumOptions }
  | { readonly kind: 'generic'; readonly Class: Class | (() => Type) }
  | { readonly kind: 'param'; readonly index: number }
  | { readonly kind: 'date'; readonly options?: DateOptions }
  | { readonly kind: 'formatted'; readonly format: string }
  | { readonly kind: 'refine'; readonly test: (value: never) => boolean; readonly message: string }
  | { readonly kind: 'custom'; readonly handler: Handler }
);
