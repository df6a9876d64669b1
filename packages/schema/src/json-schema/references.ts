import { PlainArchive } from '@satsuma/core';
import type { Definitions } from './definitions';
import type { Dialect } from './dialects/dialect';
import { anyOf, type JsonSchema, type ObjectRules } from './keywords';
import { FIXED } from './scalars';

const ID: JsonSchema = { type: 'string' };
const REFERENCE = { properties: [['$ref', ID]], required: ['$ref'], others: false } as const;
const COUNT: JsonSchema = { type: 'integer', minimum: 0 };

/** What `references: true` adds to the JSON form. With the option off, it adds nothing. */
export class References {
  private readonly archive = new PlainArchive();

  constructor(
    private readonly isOn: boolean,
    private readonly definitions: Definitions,
    private readonly dialect: Dialect,
  ) {}

  /** A user's key as it stands in the document. */
  escape(key: string): string {
    return this.isOn ? this.archive.escapeKey(key) : key;
  }

  /** The keys that mark an object as shared. */
  get marks(): string[] {
    return this.isOn ? ['$id'] : [];
  }

  /** An object that may carry an `$id` among its own keys. */
  markable(rules: ObjectRules): JsonSchema {
    return this.dialect.objectOf({
      ...rules,
      reserved: [...(rules.reserved ?? []), ...this.marks.map((key) => [key, ID] as const)],
      foreign: [...(rules.foreign ?? []), ...(this.isOn ? ['$ref', '$values'] : [])],
    });
  }

  /** For a value that is marked by its own `$id`: the value, or a reference to it. */
  orReference(schema: JsonSchema): JsonSchema {
    if (!this.isOn) return schema;
    const reference = this.definitions.refer(REFERENCE, 'Reference', () =>
      this.dialect.objectOf(REFERENCE),
    );
    return anyOf([schema, reference]);
  }

  /** For any other value: the value, the value under `$values`, or a reference to it. */
  shareable(label: string, schema: JsonSchema): JsonSchema {
    if (!this.isOn) return schema;
    // Defined apart, or each level of nesting would double the schema.
    const use = (): JsonSchema => this.definitions.refer(schema, label, () => schema);
    const properties = Object.entries({ $id: ID, $values: use() });
    const marked = this.dialect.objectOf({
      properties,
      required: ['$id', '$values'],
      others: false,
    });
    return this.orReference(anyOf([use(), marked]));
  }

  /** Binary data, which is written as a view on shared bytes where it overlaps other data. */
  binary(label: string, schema: JsonSchema): JsonSchema {
    if (!this.isOn) return schema;
    const view = this.definitions.refer(COUNT, 'View', () => {
      const parts = {
        buffer: this.shareable('bytes', FIXED.bytes),
        byteOffset: COUNT,
        length: COUNT,
      };
      return this.markable({ properties: Object.entries(parts), required: Object.keys(parts) });
    });
    return this.shareable(label, anyOf([schema, view]));
  }
}
