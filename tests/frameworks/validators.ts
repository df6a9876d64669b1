import Ajv07 from 'ajv';
import addFormats from 'ajv-formats';
import Ajv2020 from 'ajv/dist/2020';
import { JsonSchema, SchemaTarget } from 'satsuma/schema';

const options = { strict: true, allErrors: true, code: { optimize: false } };

/** Ajv knows `nullable`, but not the flags that `exclusiveMinimum` and its twin once were. */
function withNumericExclusives(_: string, value: any) {
  if (value?.exclusiveMinimum === true)
    value = { ...value, exclusiveMinimum: value.minimum, minimum: undefined };
  if (value?.exclusiveMaximum === true)
    value = { ...value, exclusiveMaximum: value.maximum, maximum: undefined };
  return value;
}

const draft2020 = addFormats(new Ajv2020(options));
const draft07 = addFormats(new Ajv07(options));

/** A strict validator for a schema of this dialect. */
export function compile(schema: JsonSchema, target: SchemaTarget = 'draft-2020-12') {
  if (target === 'draft-2020-12') return draft2020.compile(schema);
  return draft07.compile(JSON.parse(JSON.stringify(schema, withNumericExclusives)));
}

const VALUES = [
  null,
  true,
  'text',
  'NaN',
  'circle',
  'dog',
  0,
  2,
  -1,
  1.5,
  300,
  2 ** 53,
  [],
  [[]],
  {},
];
const KEYS = ['extra', '$version', '$type', '$ref', 'kind', 'hole', 'barks'];

/**
 * Every document that differs from this one in one place.
 * @param keys More keys to add to each object.
 */
export function* mutationsOf(data: unknown, keys: readonly string[] = []): Generator<unknown> {
  yield* VALUES;
  if (Array.isArray(data)) {
    yield [...data, null];
    for (const [index, item] of data.entries()) {
      yield data.toSpliced(index, 1);
      yield [...data, item];
      for (const changed of mutationsOf(item, keys)) yield data.with(index, changed);
    }
  } else if (typeof data === 'object' && data !== null) {
    for (const key of [...KEYS, ...keys])
      for (const value of [1, 2, 'dog']) yield { ...data, [key]: value };
    for (const [key, value] of Object.entries(data)) {
      yield Object.fromEntries(Object.entries(data).filter(([other]) => other !== key));
      for (const changed of mutationsOf(value, keys)) yield { ...data, [key]: changed };
    }
  }
}
