import type { ClassDescription, FieldDescription, TypeDescription } from '@satsuma/core';
import { type Definitions, labelOf } from './definitions';
import { anyOf, type Described, type JsonSchema, objectOf, type ObjectRules } from './keywords';
import type { References } from './references';
import { choiceSchema } from './scalars';

type Entry = readonly [key: string, schema: JsonSchema];

/** Makes the schemas of the types that have fields: classes and `t.object`. */
export class Records {
  constructor(
    private readonly definitions: Definitions,
    private readonly references: References,
    private readonly schemaOf: (type: TypeDescription) => JsonSchema,
  ) {}

  object({ fields, unknownKeys }: Described<'object'>): JsonSchema {
    return this.references.markable({
      ...this.rulesOf(fields),
      forbidden: ['$ref'],
      others: unknownKeys === 'error' ? false : undefined,
    });
  }

  /**
   * A place typed as a class.
   * @param unionKey In a union of several classes, the key of the tags that tell them apart.
   */
  place(type: Described<'class'>, unionKey: string | undefined): JsonSchema {
    const { tagged, untagged, discriminator } = type;
    if (unionKey !== undefined)
      return this.byTag(tagged, untagged?.tag === undefined ? untagged : undefined, unionKey);
    const isAlone = discriminator === undefined || (tagged.length === 1 && tagged[0] === untagged);
    if (untagged && isAlone) return this.class(untagged);
    const label =
      (untagged || tagged.some(({ name }) => name === type.name) ? 'Any' : '') + labelOf(type);
    return this.definitions.refer(type, label, () => this.byTag(tagged, untagged, discriminator!));
  }

  private byTag(
    tagged: readonly ClassDescription[],
    untagged: ClassDescription | undefined,
    discriminator: string,
  ): JsonSchema {
    const key = this.references.escape(discriminator);
    const choices = tagged.map((subtype) => ({
      ...objectOf({ properties: [[key, choiceSchema([subtype.tag])]], required: [key] }),
      ...this.class(subtype),
    }));
    if (!untagged) return anyOf(choices);
    // Without a tag, a key that only a subtype has is refused, since it would be lost.
    const own = new Set(this.keysOf(untagged));
    const foreign = tagged
      .flatMap((subtype) => this.keysOf(subtype))
      .filter((one) => !own.has(one));
    return anyOf([
      ...choices,
      { ...objectOf({ forbidden: [key, ...foreign] }), ...this.class(untagged) },
    ]);
  }

  /** One class, in its present version or in any that it upgrades from. */
  private class(current: ClassDescription): JsonSchema {
    return this.definitions.refer(current, labelOf(current), () => {
      const versions: JsonSchema[] = [];
      for (let one: ClassDescription | undefined = current; one; one = one.previous)
        versions.push(this.version(one));
      return { title: current.name, ...anyOf(versions) };
    });
  }

  private version(described: ClassDescription): JsonSchema {
    const { discriminator, tag, version, fields, unknownKeys, hasRest } = described;

    const header: Entry[] = [];
    if (tag !== undefined)
      header.push([this.references.escape(discriminator!), choiceSchema([tag])]);
    if (version > 1) header.push(['$version', choiceSchema([version])]);
    const { properties, required, allOf } = this.rulesOf(fields);
    return this.references.markable({
      properties: [...header, ...properties],
      required: version > 1 ? ['$version', ...required] : required,
      reserved: [['$version', { const: 1 }]],
      forbidden: ['$ref', ...(unknownKeys || hasRest ? [] : ['$type'])],
      others: unknownKeys === 'error' && !hasRest ? false : undefined,
      allOf,
    });
  }

  private rulesOf(
    fields: readonly FieldDescription[],
  ): Required<Pick<ObjectRules, 'properties' | 'required' | 'allOf'>> {
    const properties: Entry[] = [];
    const required: string[] = [];
    const allOf: JsonSchema[] = [];
    for (const field of fields) {
      const spellings = this.spellingsOf(field);
      const [key, ...aliases] = spellings;
      const schema = { ...this.schemaOf(field.type), ...(field.readOnly && { readOnly: true }) };
      properties.push([key, schema]);
      for (const alias of aliases) properties.push([alias, { ...schema, deprecated: true }]);
      if (aliases.length > 0) allOf.push(oneSpellingOf(spellings, field.required));
      else if (field.required) required.push(key);
    }
    return { properties, required, allOf };
  }

  private keysOf({ fields }: ClassDescription): string[] {
    return fields.flatMap((field) => this.spellingsOf(field));
  }

  private spellingsOf({ key, aliases }: FieldDescription): string[] {
    return [key, ...aliases].map((spelling) => this.references.escape(spelling));
  }
}

/** A key and its aliases are one key, which may not be repeated. */
function oneSpellingOf(spellings: readonly string[], isRequired: boolean): JsonSchema {
  return anyOf(
    spellings.map((key) =>
      objectOf({
        properties: [[key, {}]],
        required: isRequired ? [key] : [],
        forbidden: spellings,
      }),
    ),
  );
}
