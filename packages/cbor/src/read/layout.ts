import { type RecordShape, UNKNOWN_FIELD } from '@satsuma/core';
import { INDEFINITE } from '../codes';

/** The cursor of an object: how the entries of a record or a map are laid out. */
export interface Layout {
  /** How many values follow with no key before them. 0 for a map. */
  readonly positions: number;
  /** How many entries it has, or `INDEFINITE`. */
  readonly size: number;
  /** Of a record: the key of each position. */
  readonly keys: readonly string[] | undefined;
  /** Of a record: the field of each position, in the shape that it was opened for. */
  readonly fields: readonly number[];
}

const NO_FIELDS: readonly number[] = [UNKNOWN_FIELD];

/** A record that has a value for each of its keys. */
export function recordLayout(keys: readonly string[], shape: RecordShape | undefined): Layout {
  const fields: number[] = [];
  if (shape) for (const key of keys) fields.push(shape.indexes.get(key) ?? UNKNOWN_FIELD);
  return { positions: keys.length, size: keys.length, keys, fields };
}

/** The same record with fewer values, or ended by a break. */
export function resized({ keys, fields }: Layout, size: number): Layout {
  return { positions: size === INDEFINITE ? 0 : size, size, keys, fields };
}

/** A map. */
export function mapLayout(size: number): Layout {
  return { positions: 0, size, keys: undefined, fields: NO_FIELDS };
}
