import { Encoder, isNativeAccelerationEnabled as cborIsNative } from 'cbor-x';
import { isNativeAccelerationEnabled as msgpackIsNative, Packr } from 'msgpackr';
import assert from 'node:assert/strict';
import type { Workload } from '../workloads';
import type { Contender } from './contender';

assert(cborIsNative && msgpackIsNative, 'The native add-ons of cbor-x and msgpackr did not load');

/** On plain data in which dates are text already, which is the least work that it can have. */
export function nativeJson({ text }: Workload): Contender {
  const plain = JSON.parse(text);
  return {
    input: text,
    save: () => JSON.stringify(plain),
    load: (saved) => JSON.parse(saved),
    check: (loaded) => assert.deepEqual(loaded, plain),
  };
}

/** The same data as plain objects, without absent members. Dates and sharing stay. */
export function withoutClasses(value: any, copies = new Map<object, any>()): any {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (copies.has(value)) return copies.get(value);
  if (Array.isArray(value)) return value.map((item) => withoutClasses(item, copies));
  const present = Object.entries(value).filter(([, member]) => member !== undefined);
  // Made by JSON.parse, since an object that grows key by key turns into a slow dictionary.
  const copy = JSON.parse(JSON.stringify(Object.fromEntries(present.map(([key]) => [key, null]))));
  copies.set(value, copy);
  for (const [key, member] of present) copy[key] = withoutClasses(member, copies);
  return copy;
}

export function nativeClone({ value }: Workload): Contender {
  return { input: withoutClasses(value), load: (plain) => structuredClone(plain) };
}

export function cborX({ value, options }: Workload): Contender {
  const codec = new Encoder({ useRecords: true, structuredClone: options?.references });
  const plain = withoutClasses(value);
  return { save: () => codec.encode(plain), load: (bytes) => codec.decode(bytes) };
}

export function msgpackr({ value }: Workload, useRecords: boolean): Contender {
  const codec = new Packr({ useRecords });
  const plain = withoutClasses(value);
  return { save: () => codec.pack(plain), load: (bytes) => codec.unpack(bytes) };
}
