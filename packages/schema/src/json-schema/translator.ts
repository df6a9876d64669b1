import type { TypeDescription } from '@satsuma/core';
import { bounded } from './bounds';
import { containerSchema } from './containers';
import type { Context, Settings } from './context';
import { labelOf } from './definitions';
import { anyOf, type Described, type JsonSchema } from './keywords';
import { bigIntSchema, bitsSchema, choiceSchema, FIXED, numberSchema } from './scalars';
import { placeSchema } from './subtypes';
import { dateSchema, temporalSchema } from './times';
import { type Rivalry, rivalryOf } from './unions';
import { containsItself } from './walk';

const UNTYPED = { kind: 'untyped' } as const;

/** Turns the description of one type, and all that it leads to, into one schema. */
export class Translator {
  private readonly context: Context;

  constructor(settings: Settings) {
    this.context = { ...settings, schemaOf: (type) => this.schemaOf(type) };
  }

  /** @param rivalry Of the union that the type is a member of. */
  schemaOf(type: TypeDescription, rivalry?: Rivalry): JsonSchema {
    const schema = this.aloneSchemaOf(type, rivalry);
    const exclusion = rivalry?.exclusions?.get(type);
    return exclusion ? { allOf: [schema, exclusion] } : schema;
  }

  private aloneSchemaOf(type: TypeDescription, rivalry?: Rivalry): JsonSchema {
    const { context } = this;
    const { references, definitions } = context;
    switch (type.kind) {
      case 'string':
        return bounded({ type: 'string', pattern: type.pattern }, type.bounds);
      case 'boolean':
      case 'integer':
      case 'regexp':
      case 'url':
        return bounded(FIXED[type.kind], type.bounds);
      case 'number':
        return numberSchema(type as Described<'number'>, context);
      case 'bigint':
        return bigIntSchema(context);
      case 'date':
        return dateSchema(type, context);
      case 'temporal':
        return temporalSchema(type, context);
      case 'choice':
        return choiceSchema(type.values);
      case 'flags':
        return type.inner.kind === 'array' ? this.schemaOf(type.inner) : bitsSchema(type);
      case 'optional':
      case 'nullable':
        return anyOf([this.schemaOf(type.inner, rivalry), { type: 'null' }]);
      case 'refine':
        return this.schemaOf(type.inner, rivalry);
      case 'fallback':
        return this.fallback(type, rivalry);
      case 'custom':
        return references.shareable(labelOf(type), this.schemaOf(type.inner, rivalry));
      case 'union': {
        const outermost = rivalry ?? rivalryOf(type, context);
        return anyOf(type.members.map((member) => this.schemaOf(member, outermost)));
      }
      case 'class':
        return references.orReference(placeSchema(type, rivalry?.tagKey, context));
      case 'untyped':
        return definitions.refer(UNTYPED, 'Untyped', () => this.untyped());
      case 'any':
      case 'opaque':
        return {};
      default:
        return containsItself(type) || 'title' in type
          ? definitions.refer(type, labelOf(type), () => containerSchema(type, context))
          : containerSchema(type, context);
    }
  }

  /** Any value loads. The type stays among the choices, to tell a reader what is expected. */
  private fallback({ inner, otherwise }: Described<'fallback'>, rivalry?: Rivalry): JsonSchema {
    const expected = this.schemaOf(inner, rivalry);
    if (this.context.direction !== 'save') return anyOf([expected, {}]);
    const value = otherwise?.value;
    if (value === undefined) return expected;
    return anyOf([expected, value === null ? { type: 'null' } : choiceSchema([value])]);
  }

  private untyped(): JsonSchema {
    const arrays = { type: 'array', items: this.schemaOf(UNTYPED) };
    return anyOf([
      ...['string', 'number', 'boolean', 'null'].map((type) => ({ type })),
      this.context.references.shareable('Untyped_array', arrays),
    ]);
  }
}
