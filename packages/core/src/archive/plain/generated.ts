// The code that `PlainArchive` generates. It names each key of a shape, so that the engine sees one
// property at each place. A key gets into the code only through `literal`.
import { generate, literal } from '../../base/generate';
import { setOwn } from '../../base/objects';
import { MISSING } from './place-reader';

/** Makes a record from one value for each key, starting at `first`. `undefined` is an absent one. */
export type Build = (values: unknown[], first: number) => object;

/**
 * If `object` is plain and has only keys of the shape, in their order, copies a value or `MISSING`
 * for each to `first` and on, and says so. Otherwise it reads no value.
 */
export type Spread = (object: object, values: unknown[], first: number) => boolean;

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
    { keys, size: keys.length, MISSING },
    `function spreadRecord(object, values, first) {
      if (object[Symbol.toStringTag] !== undefined) return false;
      if (Object.getPrototypeOf(object) !== Object.prototype) return false;
      let count = 0, field = 0;
      for (const key in object) {
        while (field < size && keys[field] !== key) field++;
        if (field++ === size || !Object.prototype.hasOwnProperty.call(object, key)) return false;
        count++;
      }
      if (count === size) {
        ${copies.join('\n')}
        return true;
      }
      field = 0;
      for (const key in object) {
        while (field < size && keys[field] !== key) values[first + field++] = MISSING;
        if (field < size) values[first + field++] = object[key];
      }
      while (field < size) values[first + field++] = MISSING;
      return true;
    }`,
  );
}
