/** A type as the peers' schemas need it. It is read off the instances, so each model is written once. */
export interface Model {
  kind?: 'string' | 'number' | 'boolean' | 'date' | 'array' | 'record' | 'class';
  nullable?: boolean;
  optional?: boolean;
  /** Of a number: whether any value is not a safe integer. */
  fractional?: boolean;
  item?: Model;
  class?: ClassModel;
}

export interface ClassModel {
  name: string;
  fields: Map<string, Model>;
}

export function modelOf(
  value: unknown,
  model: Model = {},
  classes = new Map<unknown, ClassModel>(),
): Model {
  if (value === null) model.nullable = true;
  else if (value === undefined) model.optional = true;
  else if (typeof value !== 'object') {
    model.kind = typeof value as 'string';
    model.fractional ||= !Number.isSafeInteger(value);
  } else if (value instanceof Date) model.kind = 'date';
  else if (Array.isArray(value) || value.constructor === Object) {
    model.kind = Array.isArray(value) ? 'array' : 'record';
    model.item ??= {};
    for (const item of Object.values(value)) modelOf(item, model.item, classes);
  } else {
    if (!classes.has(value.constructor))
      classes.set(value.constructor, { name: value.constructor.name, fields: new Map() });
    model.kind = 'class';
    const { fields } = (model.class = classes.get(value.constructor)!);
    for (const [key, field] of Object.entries(value)) {
      if (!fields.has(key)) fields.set(key, {});
      modelOf(field, fields.get(key), classes);
    }
  }
  return model;
}

/** Makes something once for each class, and fills it in afterwards so that classes can nest themselves. */
export function perClass<T>(
  make: (model: ClassModel) => T,
  fill: (made: T, model: ClassModel) => void = () => {},
) {
  const all = new Map<ClassModel, T>();
  return (model: ClassModel): T => {
    if (!all.has(model)) {
      all.set(model, make(model));
      fill(all.get(model)!, model);
    }
    return all.get(model)!;
  };
}

/** A class with the same fields and none of our decorators. */
export function bareClass({ name, fields }: ClassModel): new () => object {
  return new Function(`return class ${name} { ${[...fields.keys()].join(';')} }`)();
}
