import 'reflect-metadata';
import avro from 'avsc';
import { instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import * as serializr from 'serializr';
import { AnyT, ArrayT, jsonMember, jsonObject, TypedJSON } from 'typedjson';
import { z } from 'zod';
import type { Contender } from './contender';
import { bareClass, type ClassModel, type Model, perClass } from './model';

const innermost = (model: Model): Model => (model.item ? innermost(model.item) : model);

const mapValues = (record: object, convert: (value: any) => unknown) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]));

/** A library that goes through JSON. It saves what it loaded itself. */
function jsonMapper(
  name: string,
  text: string,
  save: (value: any) => string,
  load: (text: string) => unknown,
): Contender {
  const value = load(text);
  return { name, readsText: true, save: () => save(value), load };
}

export function classTransformer(model: Model, text: string): Contender {
  const classOf = perClass(bareClass, (Class, { fields }) => {
    for (const [key, field] of fields) {
      const leaf = innermost(field);
      const Leaf = leaf.class ? classOf(leaf.class) : leaf.kind === 'date' && Date;
      if (!Leaf) continue;
      if (field.kind !== 'record') Type(() => Leaf)(Class.prototype, key);
      else
        Transform(({ obj }) => mapValues(obj[key], (item) => plainToInstance(Leaf, item)), {
          toClassOnly: true,
        })(Class.prototype, key);
    }
  });
  const Root = classOf(innermost(model).class!);
  return jsonMapper(
    'class-transformer',
    text,
    (value) => JSON.stringify(instanceToPlain(value)),
    (input) => plainToInstance(Root, JSON.parse(input)),
  );
}

export function typedJson(model: Model, text: string): Contender {
  const typeOf = (field: Model): any =>
    field.class
      ? classOf(field.class)
      : field.kind === 'array'
        ? ArrayT(typeOf(field.item!))
        : ({ string: String, number: Number, boolean: Boolean, date: Date }[field.kind as string] ??
          AnyT);
  const classOf = perClass(bareClass, (Class, { fields }) => {
    for (const [key, field] of fields) {
      const type = typeOf(field);
      jsonMember(() => type, { preserveNull: true })(Class.prototype, key);
    }
    jsonObject(Class);
  });
  const codec = new TypedJSON(classOf(innermost(model).class!));
  return model.kind === 'array'
    ? jsonMapper(
        'typedjson',
        text,
        (value) => codec.stringifyAsArray(value),
        (input) => codec.parseAsArray(input),
      )
    : jsonMapper(
        'typedjson',
        text,
        (value) => codec.stringify(value),
        (input) => codec.parse(input),
      );
}

export function serializrMapper(model: Model, text: string): Contender {
  const isoDate = serializr.custom(
    (date) => date.toISOString(),
    (iso) => new Date(iso),
  );
  const propOf = (field: Model): serializr.PropSchema =>
    field.class
      ? serializr.object(schemaOf(field.class))
      : field.kind === 'array'
        ? serializr.list(propOf(field.item!))
        : field.kind === 'record'
          ? serializr.map(propOf(field.item!))
          : field.kind === 'date'
            ? isoDate
            : serializr.primitive();
  const schemaOf = perClass(
    (classModel) => serializr.createModelSchema(bareClass(classModel), {}),
    ({ props }, { fields }) =>
      fields.forEach((field, key) => Object.assign(props, { [key]: propOf(field) })),
  );
  const schema = schemaOf(innermost(model).class!);
  return jsonMapper(
    'serializr',
    text,
    (value) => JSON.stringify(serializr.serialize(schema, value)),
    (input) => serializr.deserialize(schema, JSON.parse(input)),
  );
}

/** It checks and gives plain objects, which `JSON.stringify` saves unchecked. */
export function zodParser(model: Model, text: string): Contender {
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
  const schema = schemaOf(model);
  return jsonMapper('zod', text, JSON.stringify, (input) => schema.parse(JSON.parse(input)));
}

/** Avro needs its schema to be read, so its output is not self-describing. Dates stay text. */
export function avsc(model: Model, text: string): Contender {
  const defined = new Set<ClassModel>();
  const recordOf = (classModel: ClassModel): unknown => {
    if (defined.has(classModel)) return classModel.name;
    defined.add(classModel);
    const fields = [...classModel.fields].map(([name, field]) => ({
      name,
      type: schemaOf(field),
      ...(field.optional && { default: null }),
    }));
    return { type: 'record', name: classModel.name, fields };
  };
  const schemaOf = (field: Model): unknown => {
    const schema = field.class
      ? recordOf(field.class)
      : field.kind === 'array'
        ? { type: 'array', items: schemaOf(field.item!) }
        : field.kind === 'record'
          ? { type: 'map', values: schemaOf(field.item!) }
          : field.kind === 'number'
            ? field.fractional
              ? 'double'
              : 'long'
            : field.kind === 'boolean'
              ? 'boolean'
              : 'string';
    return field.nullable || field.optional ? ['null', schema] : schema;
  };
  const type = avro.Type.forSchema(schemaOf(model) as avro.Schema);
  const value = JSON.parse(text);
  return {
    name: 'avsc',
    nullForAbsent: true,
    save: () => type.toBuffer(value),
    load: (bytes) => type.fromBuffer(bytes),
  };
}
