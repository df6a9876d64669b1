import 'reflect-metadata';
import avro from 'avsc';
import { instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import * as serializr from 'serializr';
import { AnyT, ArrayT, jsonMember, jsonObject, TypedJSON } from 'typedjson';
import type { Contender } from './contender';
import { bareClass, type ClassModel, type Model, perClass } from './model';

const innermost = (model: Model): Model => (model.item ? innermost(model.item) : model);

const mapValues = (record: object, convert: (value: any) => unknown) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]));

/** A library that goes through JSON. It saves what it loaded itself. */
function jsonMapper(
  text: string,
  save: (value: any) => string,
  load: (text: string) => unknown,
): Contender {
  const value = load(text);
  return { input: text, save: () => save(value), load };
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
        text,
        (value) => codec.stringifyAsArray(value),
        (input) => codec.parseAsArray(input),
      )
    : jsonMapper(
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
    text,
    (value) => JSON.stringify(serializr.serialize(schema, value)),
    (input) => serializr.deserialize(schema, JSON.parse(input)),
  );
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
    nullForAbsent: true,
    save: () => type.toBuffer(value),
    load: (bytes) => type.fromBuffer(bytes),
  };
}
