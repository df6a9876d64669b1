import { type Codec, unalias } from '../codecs/codec';
import { cached, isObject } from '../base/objects';

/** Checks values that were saved or loaded as one type against another that refers to them. */
export class FitChecker {
  private readonly checked = new Map<Codec, Set<object>>();

  /** @param admits A further test of each object against the type of its place. */
  constructor(private readonly admits?: (codec: Codec, value: object) => boolean) {}

  /** Whether a value is of a type through and through. Each pair is looked at once. */
  fits(type: Codec, root: unknown): boolean {
    const waiting: [Codec, unknown][] = [[type, root]];
    for (const [given, value] of waiting) {
      const codec = unalias(given);
      if (!codec.holds(value) || (codec.test && !codec.test(value))) return false;
      if (isObject(value)) {
        const checked = cached(this.checked, codec, () => new Set<object>());
        if (checked.has(value)) continue;
        if (this.admits?.(codec, value) === false) return false;
        checked.add(value);
      }
      if (!addContents(codec, value, (...pair) => waiting.push(pair))) return false;
    }
    return true;
  }
}

function addContents(
  codec: Codec,
  value: unknown,
  add: (codec: Codec, value: unknown) => void,
): boolean {
  const { of } = codec;
  switch (codec.kind) {
    case 'array':
    case 'set':
      for (const item of value as Iterable<unknown>) add(of[0], item);
      break;
    case 'tuple':
      of.forEach((item, index) => add(item, (value as unknown[])[index]));
      break;
    case 'record':
      for (const item of Object.values(value as object)) add(of[0], item);
      break;
    case 'map':
      for (const entry of value as Map<unknown, unknown>)
        entry.forEach((part, index) => add(of[index], part));
      break;
    case 'object':
    case 'class': {
      // An instance was checked when it was made, but not against these type arguments.
      if (!codec.slots && of.every((arg) => arg === codec.instance!.compiler.byValue)) break;
      const slots =
        codec.slots ??
        (codec.subtypes?.forValue(value) ?? codec.instance!).fields.filter(
          ({ isLoaded, member }) => isLoaded && !member.declaration.rest,
        );
      for (const slot of slots) {
        const member = slot.get(value as object);
        if (member !== undefined || !slot.optional) add(slot.codec, member);
      }
      return (
        !codec.slots ||
        Object.keys(value as object).every((key) => slots.some((slot) => slot.key === key))
      );
    }
    case 'optional':
    case 'nullable':
    case 'refine':
    case 'union':
    case 'any':
    case 'loose': {
      const member = codec.memberFor?.(value) ?? of.find((candidate) => candidate.holds(value));
      if (member) add(member, value);
    }
  }
  return true;
}

/** The words for a shared value that one of its places cannot hold. */
export function misfitReason(expected: string, found: string): string {
  return `The value is shared with a place of another type: expected ${expected}, found ${found} that does not fit. Declare both places alike. Neither t.any nor rest can share an instance.`;
}
