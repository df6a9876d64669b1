import type { FieldDescription, RecordDescription } from '@satsuma/core';
import type { Context } from './context';
import { anyOf, type Entry, type JsonSchema, type ObjectRules } from './keywords';

/** The rules that the fields of one object make. */
export interface MemberRules extends ObjectRules {
  readonly properties: Entry[];
  readonly required: string[];
  readonly foreign: string[];
}

/** The keys of a record: its fields, those that it skips, and what becomes of all others. */
export function memberRules(record: RecordDescription, context: Context): MemberRules {
  if (context.direction === 'save') {
    const written = record.fields.filter(({ writeOnly }) => !writeOnly);
    // Even a `rest` member never writes a key that the record knows.
    return {
      ...levelOf(written, 0, record, context),
      foreign: ['$ref', ...knownKeysOf(record, context)],
    };
  }
  const rules = levelOf(record.fields, 0, record, context);
  const skipped = rules.others === undefined ? [] : (record.skippedKeys ?? []);
  return { ...rules, unlisted: skipped.map((key) => [context.references.escape(key), {}]) };
}

/** The keys that a field has in its record itself, as they stand in the document. */
export function keysOf(field: FieldDescription, context: Context): string[] {
  return spellingsOf(field, 0, context);
}

/** Every key that is not unknown to a record. */
export function knownKeysOf(record: RecordDescription, context: Context): string[] {
  const skipped = (record.skippedKeys ?? []).map((key) => context.references.escape(key));
  return [...record.fields.flatMap((field) => keysOf(field, context)), ...skipped];
}

/** Whether each document has the field's key. */
function isRequired(field: FieldDescription, { direction }: Context): boolean {
  return direction === 'save' ? !field.mayBeAbsent && !field.writeOnly : field.required;
}

/** The rule for the keys that a record does not know, in its nested objects too. */
function otherKeysOf(record: RecordDescription, context: Context): ObjectRules['others'] {
  const { hasRest, rest } = record;
  if (hasRest) return rest && rest.kind !== 'any' ? context.schemaOf(rest) : undefined;
  return context.direction === 'save' || record.unknownKeys === 'error' ? false : undefined;
}

/** @param depth How many steps of the fields' paths lead to this object. */
function levelOf(
  fields: readonly FieldDescription[],
  depth: number,
  record: RecordDescription,
  context: Context,
): MemberRules {
  const properties: Entry[] = [];
  const required: string[] = [];
  const allOf: JsonSchema[] = [];
  const byKey = new Map<string, FieldDescription[]>();
  for (const field of fields) {
    const [key] = spellingsOf(field, depth, context);
    byKey.set(key, [...(byKey.get(key) ?? []), field]);
  }
  for (const [key, sharing] of byKey) {
    const [field] = sharing;
    const isNeeded = sharing.some((one) => isRequired(one, context));
    const isLeaf = depth + 1 === (field.path?.length ?? 1);
    const takesNull = record.nulls === 'absent' && !isNeeded && context.direction !== 'save';
    const value = isLeaf
      ? valueOf(field, context)
      : {
          ...context.dialect.objectOf(levelOf(sharing, depth + 1, record, context)),
          minProperties: context.direction === 'save' && !isNeeded ? 1 : undefined,
        };
    const schema = {
      ...(takesNull && Object.keys(value).length > 0 ? anyOf([value, { type: 'null' }]) : value),
      ...(isLeaf && annotationsOf(field, context)),
    };
    const spellings = spellingsOf(field, depth, context);
    properties.push([key, schema]);
    for (const alias of spellings.slice(1))
      properties.push([alias, { ...schema, deprecated: true }]);
    if (spellings.length > 1) allOf.push(oneSpellingOf(spellings, isNeeded, context));
    else if (isNeeded) required.push(key);
  }
  return { properties, required, allOf, foreign: ['$ref'], others: otherKeysOf(record, context) };
}

/** `load` passes over whatever is under the key of a member that is only saved. */
function valueOf({ type, readOnly }: FieldDescription, context: Context): JsonSchema {
  return readOnly && context.direction === 'load' ? {} : context.schemaOf(type);
}

function annotationsOf(field: FieldDescription, context: Context): JsonSchema {
  const { description, deprecated, readOnly, writeOnly, required } = field;
  // The initial value of a member that is never saved may be a secret.
  const hasDefault = context.showsDefaults && !required && !readOnly && !writeOnly;
  return {
    description,
    default: hasDefault ? asJson(field.default) : undefined,
    deprecated: deprecated || undefined,
    readOnly: readOnly || undefined,
    writeOnly: writeOnly || undefined,
  };
}

/** A plain value may hold a bigint, which a schema cannot. */
function asJson(value: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(value));
  } catch {
    return undefined;
  }
}

function spellingsOf(field: FieldDescription, depth: number, context: Context): string[] {
  const { key, path = [key], aliases } = field;
  const hasAliases = depth === path.length - 1 && context.direction !== 'save';
  return [path[depth], ...(hasAliases ? aliases : [])].map((one) => context.references.escape(one));
}

/** A key and its aliases are one key, which may not be repeated. */
function oneSpellingOf(
  spellings: readonly string[],
  isNeeded: boolean,
  { dialect }: Context,
): JsonSchema {
  return anyOf(
    spellings.map((key) =>
      dialect.objectOf({
        properties: [[key, {}]],
        required: isNeeded ? [key] : [],
        forbidden: spellings,
      }),
    ),
  );
}
