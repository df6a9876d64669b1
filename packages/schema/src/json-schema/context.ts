import type { TypeDescription } from '@satsuma/core';
import type { JsonForm } from '../json-form';
import type { Definitions } from './definitions';
import type { Dialect } from './dialects/dialect';
import type { JsonSchema } from './keywords';
import type { References } from './references';

/** What one call of `jsonSchema` asks for, and what it has collected. */
export interface Settings {
  readonly form: JsonForm;
  /**
   * With none, the schema has the keys of `load` and the spellings of `save`, so that one schema
   * can document both. `'load'` adds all that is only ever read.
   */
  readonly direction: 'load' | 'save' | undefined;
  readonly showsDefaults: boolean;
  readonly dialect: Dialect;
  readonly definitions: Definitions;
  readonly references: References;
}

/** What the schema of a type that has parts is made with. */
export interface Context extends Settings {
  schemaOf(type: TypeDescription): JsonSchema;
}
