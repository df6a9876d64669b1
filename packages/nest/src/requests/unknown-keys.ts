import type { Class, ClassDescription } from '@satsuma/core';
import { keysOf, recordOf } from '../classes';
import type { Loader, Reading } from './loader';
import { isRecord, isUnder } from './text';
import { rulesOf } from './validators';

/**
 * Lets `forbidNonWhitelisted` see the keys that the load skipped. class-validator looks for them
 * among an instance's properties, so each becomes a property with no value. The pipe calls
 * class-validator before it awaits anything, and the properties are gone by then.
 */
export function showUnknownKeys(
  loader: Loader,
  reading: Reading,
  loaded: unknown,
  data: unknown,
): void {
  const shown: [object, string][] = [];

  function visit(value: unknown, part: unknown): void {
    if (Array.isArray(value) && Array.isArray(part)) {
      value.forEach((item, index) => visit(item, part[index]));
    }
    if (!isRecord(value) || !isRecord(part)) return;
    const record = validatedRecordOf(value.constructor);
    if (!record) return;
    for (const field of record.fields) {
      const key = keysOf(field).find((one) => Object.hasOwn(part, one));
      if (key !== undefined && !field.readOnly && !field.path) visit(value[field.name!], part[key]);
    }
    if (record.hasRest) return;
    const known = [...record.fields.flatMap(keysOf), record.discriminator ?? '$type', '$version'];
    for (const key of Object.keys(part)) {
      if (key in value || isUnder(key, known, !!reading.isText)) continue;
      if (Reflect.set(value, key, undefined)) shown.push([value, key]);
    }
  }

  const validatedRecordOf = (Class: Class | undefined): ClassDescription | undefined =>
    Class && rulesOf(Class).length > 0 ? recordOf(loader.plain, Class, reading.call) : undefined;

  visit(loaded, data);
  if (shown.length > 0) {
    queueMicrotask(() => shown.forEach(([value, key]) => Reflect.deleteProperty(value, key)));
  }
}
