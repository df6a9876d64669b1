import { SerializationError } from '../../base/error';

/** Refuses a handler whose calls do not make up one value. */
export function check(condition: unknown, verb: string): asserts condition {
  if (condition) return;
  throw new SerializationError(
    'user-code',
    `A custom serializer must ${verb} exactly one whole value: each container ended, with as many items as it has and one value to a key.`,
  );
}
