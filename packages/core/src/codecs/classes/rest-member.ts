import type { Writer } from '../../archive/writer';
import { annotationError, invalidValue, quote } from '../../base/wording';
import { within } from '../../base/unwind';
import { type Dictionary, setOwn } from '../../base/objects';
import type { Codec, Save } from '../codec';
import { checkPlainObject } from '../dictionaries';
import type { FieldLoop } from '../record/field-loop';
import { type KeyPolicy, lookalikeReason } from '../record/keys';
import { restValueCodec } from '../rest';
import type { SaveState } from '../state';
import type { Values } from './assembly';
import type { Field } from './fields';
import type { InstanceCodec } from './instance';
import { VERSION_KEY } from './versions';

/** A member with `rest: true`, which keeps the keys that no other member has. */
export class RestMember {
  readonly policy: KeyPolicy;
  private readonly values: Codec;

  private constructor(
    private readonly owner: InstanceCodec,
    private readonly field: Field,
  ) {
    this.values = owner.compiler.child(restValueCodec(owner.compiler));
    this.policy = {
      unknownKeys: owner.policy.unknownKeys,
      take: (key, reader, state, target) => {
        if (owner.policy.take!(key, reader, state, target)) return true;
        setOwn(((target as Values).rest ??= {}), key, this.values.load(reader, state, key));
        return true;
      },
    };
  }

  /** The class's `rest` member, if it has one within the call's groups. */
  static of(owner: InstanceCodec): RestMember | undefined {
    const [field, second] = owner.fields.filter(({ member }) => member.declaration.rest);
    if (second) throw annotationError('Only one member can have rest.');
    if (field?.argument >= 0) throw annotationError('rest cannot be combined with args.');
    return field?.isLoaded ? new RestMember(owner, field) : undefined;
  }

  get(instance: object): Dictionary | undefined {
    const rest = this.field.get(instance);
    if (rest === undefined && this.field.omit!(rest)) return undefined;
    checkPlainObject(rest);
    return rest;
  }

  set(instance: object, rest: Dictionary | undefined, inPlace: boolean): void {
    const present = this.field.get(instance) as Dictionary | undefined;
    if (inPlace ? rest : (rest ?? present))
      this.field.set(instance, { ...(inPlace && present), ...rest });
  }

  /** Its keys differ from one instance to the next, so this writes an object and not a record. */
  save(writer: Writer, values: Values, loop: FieldLoop, state: SaveState): void {
    const extras = Object.entries(values.rest!);
    state.graph?.flatten(values.rest!);
    if (extras.length === 0) return loop.save(writer, values, state);
    const entries: [key: string, value: unknown, save: Save][] = [];
    const absent = new Set<number>();
    let key = '';
    try {
      loop.slots.forEach(({ property, omit, save }, index) => {
        key = loop.slots[index].key;
        if (save && !omit?.(values[property as number]))
          entries.push([key, values[property as number], save]);
        else absent.add(index);
      });
      for (const extra of extras) {
        this.checkKey((key = extra[0]), loop, absent);
        entries.push([...extra, this.values.save]);
      }
      writer.beginObject(entries.length);
      for (const [entryKey, value, save] of entries) {
        writer.key(this.owner.compiler.escapeKey((key = entryKey)));
        save(writer, value, state);
      }
    } catch (error) {
      throw within(error, key);
    }
    writer.endObject();
  }

  /** Refuses a key that would not find its way back into this member. */
  private checkKey(key: string, { slots, rules }: FieldLoop, absent: Set<number>): void {
    const isTaken =
      slots.some((slot) => slot.key === key || slot.aliases.includes(key)) ||
      [VERSION_KEY, this.owner.discriminator].includes(key) ||
      this.owner.compiler.escapeKey(key) === '$ref';
    if (isTaken)
      throw invalidValue(
        `The rest member holds the key ${quote(key)}, which means something else here`,
      );
    const lookalike = this.policy.unknownKeys
      ? undefined
      : rules.lookalikesOf(key).find((index) => absent.has(index));
    if (lookalike !== undefined) throw invalidValue(lookalikeReason(key, slots[lookalike].key));
  }
}
