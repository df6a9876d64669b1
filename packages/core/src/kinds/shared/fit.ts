import { cached, isObject } from '../../base/objects';
import type { Codec, Visit } from '../../contract/codec';

/** Checks values that were saved or loaded as one type against another. */
export class FitChecker {
  private readonly checked = new Map<Codec, Set<object>>();

  /** @param admits A further test of each value against the type of its place. */
  constructor(private readonly admits?: (codec: Codec, value: unknown) => boolean) {}

  /** Whether a value is of a type through and through. Each pair is looked at once. */
  fits(type: Codec, root: unknown): boolean {
    const waiting: [Codec, unknown][] = [[type, root]];
    const visit: Visit = (codec, part) => void waiting.push([codec, part]);
    for (const [codec, value] of waiting) {
      if (!codec.holds(value)) return false;
      if (isObject(value)) {
        const checked = cached(this.checked, codec, () => new Set<object>());
        if (checked.size === checked.add(value).size) continue;
      }
      if (this.admits?.(codec, value) === false) return false;
      if (!codec.isSettled && codec.parts(value as never, visit) === false) return false;
    }
    return true;
  }
}

/** Whether a value meets the rules of a type that are about the value as a whole. */
export function fitsOutwardly(codec: Codec, value: unknown): boolean {
  let fits = codec.holds(value);
  const visit: Visit = (inner, part, name) => {
    if (name === undefined) fits &&= fitsOutwardly(inner, part);
  };
  return fits && (codec.isSettled || codec.parts(value as never, visit) !== false) && fits;
}

/** Whether a type takes any value at first sight, as a custom serializer that names no class does. */
export function takesAnything(codec: Codec): boolean {
  return codec.holds(Symbol());
}
