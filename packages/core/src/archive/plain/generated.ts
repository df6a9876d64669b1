// The code that `PlainArchive` generates. It names each key of a shape, so that the engine sees one
// property at each place. A key gets into the code only through `literal`.
import { generate, literal } from '../../base/generate';
import { setOwn } from '../../base/objects';
import { MISSING, TRAILER } from './place-reader';

/** Makes a record from one value for each key, starting at `first`. `undefined` is an absent one. */
export type Build = (values: unknown[], first: number) => object;

/**
 * If `object` is plain, copies its values to `first` and on, and gives their keys. Those are the
 * shape's own list, with `MISSING` in the gaps, if the object keeps to its order. It reads no value,
 * and gives `undefined`, if the object is not plain or `values` is too short.
 */
export type Spread = (
  object: object,
  values: unknown[],
  first: number,
) => readonly string[] | undefined;

/** Gives `undefined` where code cannot be generated. */
export function generateBuild(keys: readonly string[]): Build | undefined {
  const fields = keys.map((key, index) => ({ key, name: literal(key), value: `value${index}` }));
  const reads = fields.map(({ value }, index) => `const ${value} = values[first + ${index}];`);
  const isWhole = fields.map(({ value }) => `${value} !== undefined`).join(' && ') || 'true';
  // In a literal, `__proto__` sets the prototype unless it is computed.
  const entries = fields.map(
    ({ key, name, value }) => `${key === '__proto__' ? `[${name}]` : name}: ${value}`,
  );
  const stores = fields.map(({ key, name, value }) => {
    const store = key in {} ? `setOwn(record, ${name}, ${value})` : `record[${name}] = ${value}`;
    return `if (${value} !== undefined) ${store};`;
  });
  return generate(
    { setOwn },
    `function buildRecord(values, first) {
      ${reads.join('\n')}
      if (${isWhole}) return { ${entries.join(', ')} };
      const record = {};
      ${stores.join('\n')}
      return record;
    }`,
  );
}

/** Gives `undefined` where code cannot be generated. */
export function generateSpread(keys: readonly string[]): Spread | undefined {
  const copies = keys.map((key, index) => `values[first + ${index}] = object[${literal(key)}];`);
  return generate(
    { keys, size: keys.length, MISSING, TRAILER },
    `function spreadRecord(object, values, first) {
      if (object[Symbol.toStringTag] !== undefined) return;
      if (Object.getPrototypeOf(object) !== Object.prototype) return;
      let count = 0, field = 0;
      for (const key in object) {
        if (!Object.prototype.hasOwnProperty.call(object, key)) return;
        while (field < size && keys[field] !== key) field++;
        field++;
        count++;
      }
      if (field === size && count === size) {
        ${copies.join('\n')}
        return keys;
      }
      const order = field > size ? Object.keys(object) : keys, { length } = order;
      if (first + length + TRAILER > values.length) return;
      field = 0;
      for (const key in object) {
        while (field < length && order[field] !== key) values[first + field++] = MISSING;
        if (field < length) values[first + field++] = object[key];
      }
      while (field < length) values[first + field++] = MISSING;
      return order;
    }`,
  );
}
