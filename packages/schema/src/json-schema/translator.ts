import type { TypeDescription } from '@satsuma/core';
import type { JsonForm } from '../json-form';
import { Definitions, labelOf } from './definitions';
import { anyOf, type Described, type JsonSchema, tupleOf } from './keywords';
import { Records } from './records';
import { References } from './references';
import {
  bigIntSchema,
  choiceSchema,
  dateSchema,
  elementRange,
  FIXED,
  numberSchema,
} from './scalars';
import { containsItself, leavesOf } from './walk';

const UNTYPED = { kind: 'untyped' } as const;

/** Turns the description of one type, and all that it leads to, into one schema. */
export class Translator {
  readonly definitions = new Definitions();
  private readonly references: References;
  private readonly records: Records;

  constructor(
    private readonly form: JsonForm,
    references: boolean,
  ) {
    this.references = new References(references, this.definitions);
    this.records = new Records(this.definitions, this.references, (type) => this.schemaOf(type));
  }

  /** @param unionKey In a union of several classes, the key of the tags that tell them apart. */
  schemaOf(type: TypeDescription, unionKey?: string): JsonSchema {
    const { references } = this;
    switch (type.kind) {
      case 'string':
        return { type: 'string', pattern: type.pattern };
      case 'boolean':
      case 'integer':
      case 'regexp':
      case 'url':
        return FIXED[type.kind];
      case 'number':
        return numberSchema(this.form);
      case 'bigint':
        return bigIntSchema(this.form);
      case 'date':
        return dateSchema(type);
      case 'choice':
        return choiceSchema(type.values);
      case 'optional':
      case 'nullable':
        return anyOf([this.schemaOf(type.inner, unionKey), { type: 'null' }]);
      case 'refine':
        return this.schemaOf(type.inner, unionKey);
      case 'custom':
        return references.shareable(labelOf(type), this.schemaOf(type.inner, unionKey));
      case 'union': {
        const key = unionKey ?? tagKeyOf(type);
        return anyOf(type.members.map((member) => this.schemaOf(member, key)));
      }
      case 'class':
        return references.orReference(this.records.place(type, unionKey));
      case 'untyped':
        return this.definitions.refer(UNTYPED, 'Untyped', () => this.untyped());
      case 'any':
      case 'opaque':
        return {};
      default:
        return containsItself(type)
          ? this.definitions.refer(type, labelOf(type), () => this.container(type))
          : this.container(type);
    }
  }

  private container(type: TypeDescription): JsonSchema {
    const { references } = this;
    const label = labelOf(type);
    const arrayOf = (items: JsonSchema): JsonSchema => ({ type: 'array', items });
    switch (type.kind) {
      case 'array':
        return references.shareable(label, arrayOf(this.schemaOf(type.item)));
      case 'set': {
        const uniqueItems = this.isComparedByValue(type.item) || undefined;
        return references.shareable(label, { ...arrayOf(this.schemaOf(type.item)), uniqueItems });
      }
      case 'tuple':
        return references.shareable(label, tupleOf(type.items.map((item) => this.schemaOf(item))));
      case 'record':
        return references.orReference(this.dictionary(type.item));
      case 'map':
        return type.hasTextKeys
          ? references.orReference(this.dictionary(type.item, type.key))
          : references.shareable(
              label,
              arrayOf(tupleOf([this.schemaOf(type.key), this.schemaOf(type.item)])),
            );
      case 'object':
        return references.orReference(this.records.object(type));
      case 'typed-array':
        return references.binary(
          label,
          arrayOf(elementRange(type.name) ?? this.schemaOf(type.item)),
        );
      case 'bytes':
        return references.binary('binary', FIXED.bytes);
      default:
        // A kind from a newer copy of the library.
        return {};
    }
  }

  private dictionary(item: TypeDescription, key?: TypeDescription): JsonSchema {
    const { references } = this;
    const schema = references.markable({ others: this.schemaOf(item) });
    const leaves = key ? leavesOf(key) : [];
    if (!key || !leaves.every((leaf) => leaf.kind === 'choice')) return schema;
    const keys = leaves.flatMap(({ values }) => values.map((one) => references.escape(`${one}`)));
    return { ...schema, propertyNames: choiceSchema([...new Set([...keys, ...references.marks])]) };
  }

  private untyped(): JsonSchema {
    const arrays = { type: 'array', items: this.schemaOf(UNTYPED) };
    return anyOf([
      ...['string', 'number', 'boolean', 'null'].map((type) => ({ type })),
      this.references.shareable('Untyped_array', arrays),
    ]);
  }

  /** Whether two items of a set always look different. Two dates or instances need not. */
  private isComparedByValue(type: TypeDescription): boolean {
    if (type.kind === 'custom') return false;
    if ('inner' in type) return this.isComparedByValue(type.inner);
    if (type.kind === 'union') return type.members.every((one) => this.isComparedByValue(one));
    // A validator rounds bare integers as it parses them.
    if (type.kind === 'bigint') return !this.form.bareBigInts;
    return ['string', 'number', 'integer', 'boolean', 'choice'].includes(type.kind);
  }
}

function tagKeyOf(union: Described<'union'>): string | undefined {
  const classes = leavesOf(union).filter((leaf) => leaf.kind === 'class');
  return new Set(classes).size > 1
    ? classes.find(({ tagged }) => tagged.length > 0)?.discriminator
    : undefined;
}
