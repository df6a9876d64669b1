import type { PathSegment } from '../../base/error';
import { cached, isObject } from '../../base/objects';
import type { Codec, Visit } from '../../contract/codec';
import type { RecordPlan } from '../../contract/plan';
import { publicName } from '../../kernel/fields';

/** A member, an item or an entry of a value. `keys` lead to it in the data. */
interface Part {
  readonly codec?: Codec;
  readonly value: unknown;
  readonly keys: readonly PathSegment[];
}

type Parts = Map<PathSegment, Part>;

/** Turns a path of member names, as a schema gives it, into the keys that the data has. */
export class PartFinder {
  /** Kept, so that many issues in one large value cost one look at it. */
  private readonly known = new Map<object, Map<Codec, Parts>>();

  constructor(
    private readonly codec: Codec,
    private readonly value: unknown,
  ) {}

  follow(names: readonly unknown[]): { keys: PathSegment[]; part: unknown } {
    const keys: PathSegment[] = [];
    let part: Part = { codec: this.codec, value: this.value, keys };
    for (const name of names) {
      // An item of a set has no name.
      if (name === null || name === undefined) return { keys, part: undefined };
      part = this.step(part, typeof name === 'number' ? name : String(name));
      keys.push(...part.keys);
    }
    return { keys, part: part.value };
  }

  private step({ codec, value }: Part, name: PathSegment): Part {
    if (!isObject(value)) return { value: undefined, keys: [name] };
    const byCodec = cached(this.known, value, () => new Map<Codec, Parts>());
    const found = codec && cached(byCodec, codec, () => partsOf(codec, value)).get(name);
    return found ?? { value: Reflect.get(value, name), keys: [name] };
  }
}

function partsOf(codec: Codec, value: object): Parts {
  const parts: Parts = new Map();
  const visit: Visit = (inner, part, name) => {
    if (name !== undefined) parts.set(name, { codec: inner, value: part, keys: [name] });
    else if (!inner.holds(part)) return;
    else if (inner.plan)
      addMembers(parts, inner.plan.subtypes?.forValue(part) ?? inner.plan, value);
    else inner.parts(part as never, visit);
  };
  visit(codec, value);
  return parts;
}

/** All of them, since a schema may also find fault with one that is absent or `loadOnly`. */
function addMembers(parts: Parts, { fields, subtypes }: RecordPlan, value: object): void {
  const { wrap } = subtypes ?? {};
  const around = !wrap ? [] : [wrap === true ? String(fields[0].get(value)) : wrap];
  for (const { name, key, path, codec, declaration, isOutside, get } of fields) {
    const own = declaration.flatten || declaration.rest ? [] : (path ?? [key]);
    parts.set(publicName(name), {
      codec: declaration.rest ? undefined : codec,
      value: name && get(value),
      keys: !isOutside ? [...around, ...own] : wrap === true ? [] : own,
    });
  }
}
