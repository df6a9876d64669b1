import fastJson from 'fast-json-stringify';
import * as S from 'sury';
import { z } from 'zod';
import type { Contender } from './contender';
import { type ClassModel, type Model, perClass } from './model';

function zodSchema(model: Model): z.ZodType {
  const underWay = new Set<ClassModel>();
  const objectOf = perClass((classModel: ClassModel): z.ZodType => {
    underWay.add(classModel);
    const schema = z.object(
      Object.fromEntries([...classModel.fields].map(([key, field]) => [key, schemaOf(field)])),
    );
    underWay.delete(classModel);
    return schema;
  });
  const schemaOf = (field: Model): z.ZodType => {
    let schema: z.ZodType = field.class
      ? underWay.has(field.class)
        ? z.lazy(() => objectOf(field.class!))
        : objectOf(field.class)
      : field.kind === 'array'
        ? z.array(schemaOf(field.item!))
        : field.kind === 'record'
          ? z.record(z.string(), schemaOf(field.item!))
          : ({
              string: z.string(),
              number: z.number(),
              boolean: z.boolean(),
              date: z.coerce.date(),
            }[field.kind as string] ?? z.unknown());
    if (field.nullable) schema = schema.nullable();
    return field.optional ? schema.optional() : schema;
  };
  return schemaOf(model);
}

export function zodPlain(model: Model, text: string): Contender {
  const schema = zodSchema(model);
  return { input: JSON.parse(text), load: (data) => schema.parse(data) };
}

/** It checks and gives plain objects, which `JSON.stringify` saves unchecked. */
export function zodJson(model: Model, text: string): Contender {
  const schema = zodSchema(model);
  const load = (input: string) => schema.parse(JSON.parse(input));
  const value = load(text);
  return { input: text, save: () => JSON.stringify(value), load };
}

type SurySchema = S.Schema<any, any>;

/** Whether a class can contain itself. */
function nests(target: ClassModel, from = target, seen = new Set<ClassModel>()): boolean {
  return [...from.fields.values()].some((field) => {
    while (field.item) field = field.item;
    if (!field.class || seen.has(field.class)) return false;
    return field.class === target || nests(target, field.class, seen.add(field.class));
  });
}

function surySchema(field: Model, outer = new Map<ClassModel, SurySchema>()): SurySchema {
  const objectOf = ({ fields }: ClassModel, known: typeof outer): SurySchema =>
    S.schema(Object.fromEntries([...fields].map(([key, one]) => [key, surySchema(one, known)])));
  const classOf = (model: ClassModel): SurySchema =>
    outer.get(model) ??
    (nests(model)
      ? S.recursive<any, any>(model.name, (self) =>
          objectOf(model, new Map(outer).set(model, self)),
        )
      : objectOf(model, outer));
  const leaves: Record<string, SurySchema> = {
    string: S.string,
    number: S.number,
    boolean: S.boolean,
    date: S.to(S.string, S.date),
  };
  let schema: SurySchema;
  if (field.class) schema = classOf(field.class);
  else if (field.kind === 'array') schema = S.array(surySchema(field.item!, outer));
  else if (field.kind === 'record') schema = S.record(surySchema(field.item!, outer));
  // A member that is never anything but null, or the item of a list that is always empty.
  else schema = leaves[field.kind as string] ?? S.string;
  if (field.nullable) schema = S.union([schema, null]);
  return field.optional ? S.optional(schema) : schema;
}

export function suryPlain(model: Model, text: string): Contender {
  return { input: JSON.parse(text), load: S.parseOrThrow(surySchema(model)) };
}

function isRecursive(field: Model): boolean {
  if (field.item) return isRecursive(field.item);
  if (!field.class) return false;
  return nests(field.class) || [...field.class.fields.values()].some(isRecursive);
}

/** Both operations are compiled beforehand, and the encoder writes the text itself if it can. */
export function suryJson(model: Model, text: string): Contender {
  const schema = surySchema(model);
  if (isRecursive(model)) {
    // The JSON codec of sury 11 refuses an absent key in a recursive schema.
    const [parse, encode] = [S.parseOrThrow(schema), S.encodeOrThrow(schema)];
    const load = (input: string) => parse(JSON.parse(input));
    const value = load(text);
    return { input: text, save: () => JSON.stringify(encode(value)), load };
  }
  const load = S.decodeOrThrow(S.jsonString, schema);
  const encode = S.encodeOrThrow(schema, S.jsonString);
  const value = load(text);
  return { input: text, save: () => encode(value), load };
}

/** It only saves. Its dates are text already, and no schema has an `anyOf`, which would call Ajv. */
export function fastJsonStringify(model: Model, text: string): Contender {
  const definitions: Record<string, object> = {};
  const define = perClass(
    ({ name }) => ({ $ref: `#/definitions/${name}` }),
    (_, { name, fields }) => {
      definitions[name] = {
        type: 'object',
        properties: Object.fromEntries([...fields].map(([key, field]) => [key, schemaOf(field)])),
        required: [...fields].filter(([, field]) => !field.optional).map(([key]) => key),
      };
    },
  );
  const schemaOf = ({ kind = 'string', item, nullable, class: Class }: Model): object => {
    if (Class) return define(Class);
    if (kind === 'array') return { type: kind, items: schemaOf(item!), nullable };
    if (kind === 'record') return { type: 'object', additionalProperties: schemaOf(item!) };
    return { type: kind === 'date' ? 'string' : kind, nullable };
  };
  const stringify = fastJson(JSON.parse(JSON.stringify({ ...schemaOf(model), definitions })));
  const value = JSON.parse(text);
  return { save: () => stringify(value), load: JSON.parse, savesOnly: true };
}
