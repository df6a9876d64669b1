import type { Class } from '@satsuma/core';
import { classesIn, keysOf } from '../classes';
import type { Loader, Reading } from './loader';
import { isRecord, isUnder } from './text';
import { decoratorsOf } from './validators';

/**
 * Lets `forbidNonWhitelisted` see the keys that the load skipped. class-validator looks for them
 * among an instance's properties, so each becomes a property with no value. The pipe calls
 * class-validator before it awaits anything, and the properties are gone by then.
 */
export function showUnknownKeys(
  loader: Loader,
  reading: Reading,
  Root: Class,
  loaded: unknown,
  data: unknown,
): void {
  const records = classesIn(loader.plain, Root, reading.call);
  const shown: [object, string][] = [];

  function visit(value: unknown, part: unknown): void {
    if (Array.isArray(value) && Array.isArray(part)) {
      value.forEach((item, index) => visit(item, part[index]));
    }
    if (!isRecord(value) || !isRecord(part)) return;
    const record = records.get(value.constructor);
    if (!record) return;
    for (const field of record.fields) {
      const key = keysOf(field).find((one) => Object.hasOwn(part, one));
      if (key !== undefined && !field.readOnly && !field.path) visit(value[field.name!], part[key]);
    }
    if (record.hasRest) return;
    const known = [...record.fields.flatMap(keysOf), record.discriminator ?? '$type', '$version'];
    const unknown = Object.keys(part).filter(
      (key) => !(key in value) && !isUnder(key, known, !!reading.isText),
    );
    if (unknown.length === 0 || decoratorsOf(value.constructor).length === 0) return;
    for (const key of unknown) if (Reflect.set(value, key, undefined)) shown.push([value, key]);
  }

  visit(loaded, data);
  if (shown.length > 0) {
    queueMicrotask(() => shown.forEach(([value, key]) => Reflect.deleteProperty(value, key)));
  }
}
