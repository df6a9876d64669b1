import { Encoder, isNativeAccelerationEnabled as cborIsNative } from 'cbor-x';
import { isNativeAccelerationEnabled as msgpackIsNative, Packr } from 'msgpackr';
import assert from 'node:assert/strict';
import { CborArchive, JsonArchive, Serializer, type SerializerOptions } from 'satsuma';
import type { Workload } from '../workloads';
import type { Contender } from './contender';

assert(cborIsNative && msgpackIsNative, 'The native add-ons of cbor-x and msgpackr did not load');

export function satsuma(
  format: 'JSON' | 'CBOR',
  { type, value }: Pick<Workload, 'type' | 'value'>,
  options: SerializerOptions = {},
): Contender {
  const serializer = new Serializer<any, any>(
    format === 'JSON' ? new JsonArchive() : new CborArchive(),
    options,
  );
  return {
    name: `Satsuma ${format}${options.jit === false ? ', jit off' : ''}`,
    readsText: format === 'JSON' && !options.references,
    save: () => serializer.save(value, type),
    load: (saved) => serializer.load(type, saved),
  };
}

/** On plain data in which dates are text already, which is the least work that it can have. */
export function nativeJson({ text }: Workload): Contender {
  const plain = JSON.parse(text);
  return {
    name: 'JSON',
    readsText: true,
    save: () => JSON.stringify(plain),
    load: (saved) => JSON.parse(saved),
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

export function cborX(plain: object, structuredClone = false): Contender {
  const codec = new Encoder({ useRecords: true, structuredClone });
  return { name: 'cbor-x', save: () => codec.encode(plain), load: (bytes) => codec.decode(bytes) };
}

export function msgpackr(plain: object): Contender {
  const codec = new Packr({ useRecords: true });
  return { name: 'msgpackr', save: () => codec.pack(plain), load: (bytes) => codec.unpack(bytes) };
}
