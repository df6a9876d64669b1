import { type Dictionary, setOwn } from '../../base/objects';
import { within } from '../../base/unwind';
import { annotationError, invalidValue, quote } from '../../base/wording';
import type { Codec, Save } from '../../contract/codec';
import type { Compiler } from '../../contract/compiler';
import type { Feature } from '../../contract/feature';
import type { FieldLoop, KeptKeys, KeyPolicy } from '../../contract/plan';
import { lookalikeWording } from '../../kernel/key-rules';
import { refuseReference, VERSION_KEY } from '../../kernel/special-keys';
import { checkPlainObject } from '../../kinds/shared/entries';
import { assembled, type Values } from './assembly';
import { checkCombination } from './combinations';
import { restValueCodec } from './rest-values';

/** The member option `rest`. */
export const rest: Feature = {
  name: 'rest',
  field: (field) => (checkCombination(field), field),
  plan(plan) {
    const [field, second] = plan.fields.filter(({ declaration }) => declaration.rest);
    if (!field) return;
    if (second) throw annotationError('Only one member can have rest.');
    if (field.argument >= 0) throw annotationError('rest cannot be combined with args.');
    const { type } = field.declaration;
    const declared = type && plan.compiler.codecFor(type, (plan.origin ?? plan).scope);
    plan.restValues = declared
      ?.forms()
      .find(({ values, isConverted }) => values && !isConverted)?.values;
    plan.assemble = assembled;
  },
  keeping(plan, policy, field) {
    const values = restValueCodec(plan.compiler, plan.restValues);
    const { subtypes, model } = plan.origin ?? plan;
    const reserved = [model && VERSION_KEY, !subtypes?.wrap && subtypes?.key];
    const keeping = keepingPolicy(plan.compiler, policy, values, reserved);
    return field.isLoaded ? keeping : { ...policy, kept: keeping.kept };
  },
};

/**
 * Puts the keys that `policy` does not take into the `rest` of the values being read.
 * @param reserved Keys that have no slot, and that would still not find their way back.
 * @param path Leads from that `rest` to the keys of a nested object.
 */
export function keepingPolicy(
  compiler: Compiler,
  policy: KeyPolicy,
  codec: Codec,
  reserved: readonly unknown[],
  path: readonly string[] = [],
): KeyPolicy {
  const { unknownKeys } = policy;
  const { escapeKey } = compiler.identity;
  const load = compiler.part(codec.load);
  const own = (holder: Dictionary | undefined, key: string): Dictionary | undefined =>
    holder && Object.hasOwn(holder, key) ? (holder[key] as Dictionary) : undefined;

  function checkKey(key: string, loop: FieldLoop, absent: ReadonlySet<number>): void {
    const { slots } = loop;
    if (
      slots.some((slot) => slot.key === key || slot.aliases.includes(key)) ||
      reserved.includes(key) ||
      escapeKey(key) === '$ref'
    )
      throw invalidValue(
        `The rest member holds the key ${quote(key)}, which means something else here`,
      );
    const lookalike = unknownKeys
      ? undefined
      : loop.lookalikesOf(key).find((index) => absent.has(index));
    if (lookalike !== undefined) throw invalidValue(...lookalikeWording(key, slots[lookalike].key));
  }

  const kept: KeptKeys = {
    of(values) {
      const found = path.reduce(own, (values as Values).rest);
      if (found !== undefined) checkPlainObject(found);
      return found;
    },
    below: (key) =>
      keepingPolicy(
        compiler,
        { unknownKeys, take: (_, reader) => refuseReference(reader) },
        codec,
        [],
        [...path, key],
      ),
    // Its keys differ from one instance to the next, so this writes an object and not a record.
    save(writer, loop, source, keys, state) {
      const extras = Object.entries(keys).filter(
        ([key]) => !loop.slots.some((slot) => slot.isNested && slot.key === key),
      );
      if (extras.length === 0) return loop.save(writer, source, state);
      const entries: [key: string, value: unknown, save: Save][] = [];
      const absent = new Set<number>();
      let key = '';
      try {
        loop.slots.forEach(({ reads, get, omit, save }, index) => {
          key = loop.slots[index].key;
          const value = save && (reads === undefined ? get(source) : (source as never)[reads]);
          if (save && !omit?.(value)) entries.push([key, value, save]);
          else absent.add(index);
        });
        for (const extra of extras) {
          checkKey((key = extra[0]), loop, absent);
          entries.push([...extra, codec.save]);
        }
        writer.beginObject(entries.length);
        for (const [entryKey, value, save] of entries) {
          writer.key(escapeKey((key = entryKey)));
          save(writer, value, state);
        }
      } catch (error) {
        throw within(error, key);
      }
      writer.endObject();
    },
  };
  return {
    unknownKeys,
    kept,
    take(key, reader, state, values) {
      if (policy.take(key, reader, state, values)) return true;
      let holder = ((values as Values).rest ??= {});
      for (const step of path) {
        if (!own(holder, step)) setOwn(holder, step, {});
        holder = holder[step] as Dictionary;
      }
      setOwn(holder, key, load(reader, state, undefined, key));
      return true;
    },
  };
}
