import type { Dictionary } from '../../base/objects';
import { within } from '../../base/unwind';
import { invalidValue, quote } from '../../base/wording';
import type { Load, Save, Shared } from '../../contract/codec';
import type { Feature } from '../../contract/feature';
import type { Field, KeyPolicy, RecordCodec, RecordPlan, Slot } from '../../contract/plan';
import { Loop } from '../../kernel/field-loop';
import { lookAhead } from '../../kernel/look-ahead';
import { hasRest, refuseReference } from '../../kernel/special-keys';
import { fitsOutwardly } from '../../kinds/shared/fit';
import { writeLiteral } from '../../kinds/shared/scalar';
import { assembled, type Values } from '../assembly/assembly';
import { keepingPolicy } from '../assembly/rest';
import { restValueCodec } from '../assembly/rest-values';
import { keysIn } from './tag-keys';

/** The class option `wrap`. */
export const wrap: Feature = {
  name: 'wrap',
  // After `subtypes`, which gives a class its tag.
  turn: 3,
  plan(plan) {
    if (plan.fields[0]?.isOutside && plan.model) plan.assemble = assembled;
  },
  record: (record, plan) =>
    plan.fields[0]?.isOutside && plan.model && !plan.successor ? wrapped(record, plan) : record,
};

/** What an envelope is saved from and loaded into. */
interface Envelope extends Values {
  tag?: unknown;
  value?: unknown;
  shared?: Shared;
}

/**
 * The keys that stood beside the tag and the payload, for each instance whose class has a `rest`
 * member. They are no keys of the instance, yet it has to be saved back whole.
 */
const besidePayload = new WeakMap<object, Dictionary>();

/** Puts the record of a tagged class under its tag or beside it, as the option `wrap` says. */
export function wrapped(record: RecordCodec, plan: RecordPlan): RecordCodec {
  const layout = plan.subtypes!.wrap;
  if (!layout) return record;
  const [tagField] = plan.fields;
  const loadPayload: Load = (reader, state, owner) => {
    const { shared, tag } = owner!.value as Envelope;
    return record.load(reader, state, shared, tag);
  };
  return {
    ...record,
    ...(layout === true ? underTag : besideTag)(plan, tagField, record.save, loadPayload),
  };
}

type Wrapper = Pick<RecordCodec, 'save' | 'load'>;

function underTag(
  { compiler, name }: RecordPlan,
  tagField: Field,
  save: Save,
  loadPayload: Load,
): Wrapper {
  const load = compiler.part(loadPayload);
  const { constant, codec } = tagField;
  return {
    save(writer, value, state) {
      const tag = tagField.get(value as object);
      if (tag !== constant && typeof tag !== 'string')
        throw invalidValue(`With wrap: true, the tag that ${name} holds must be a string`);
      const envelope = {};
      state.enter(envelope);
      writer.beginObject(1);
      try {
        writer.key(compiler.identity.escapeKey(String(tag)));
        save(writer, value, state);
      } catch (error) {
        throw within(error, String(tag));
      }
      writer.endObject();
      state.leave(envelope);
    },
    load(reader, state, shared) {
      const entered = state.enter(reader);
      const nextKey = keysIn(reader, compiler);
      const key = nextKey()!;
      const tag = tagField.isOpenTag && key !== String(constant) ? key : constant;
      let value: unknown;
      try {
        if (tagField.isOpenTag && !fitsOutwardly(codec, tag))
          throw reader.error('subtype', `Expected ${codec.expected} as the tag`);
        value = load(reader, state, { value: { shared, tag } }, key);
      } catch (error) {
        throw within(error, key);
      }
      const second = nextKey();
      if (second !== undefined)
        throw reader.error(
          'subtype',
          `Expected an object whose one key is a tag, found ${quote(second)} beside ${quote(key)}`,
        );
      state.leave(entered);
      return value;
    },
  };
}

function besideTag(plan: RecordPlan, tagField: Field, save: Save, loadPayload: Load): Wrapper {
  const { compiler, subtypes, unknownKeys } = plan;
  const common = { aliases: [], isLoaded: true, optional: false, hasValue: () => false, set() {} };
  const slots: Slot[] = [
    {
      ...common,
      key: subtypes!.key,
      get: (envelope) => (envelope as Envelope).tag,
      save: writeLiteral,
      load: (reader) => reader.skip(0),
    },
    {
      ...common,
      key: subtypes!.wrap as string,
      get: (envelope) => (envelope as Envelope).value,
      writes: 'value',
      needsTarget: true,
      save,
      load: loadPayload,
    },
  ];
  const plain: KeyPolicy = { unknownKeys, take: (_, reader) => refuseReference(reader) };
  const policy = hasRest(plan)
    ? keepingPolicy(compiler, plain, restValueCodec(compiler), [])
    : plain;
  const loop = new Loop(compiler, slots, policy);
  const tagShape = compiler.shapeOf([{ key: subtypes!.key, aliases: [] }]);
  return {
    save(writer, value, state) {
      const envelope = { tag: tagField.get(value as object), value };
      const kept = policy.kept && besidePayload.get(value as object);
      state.enter(envelope);
      if (kept) policy.kept!.save(writer, loop, envelope, kept, state);
      else loop.save(writer, envelope, state);
      state.leave(envelope);
    },
    load(reader, state, shared) {
      // The payload may come first, and needs the tag.
      const tag = lookAhead(reader, state, tagShape, () => tagField.load(reader, state));
      const { value, rest } = loop.load(reader, state, undefined, { tag, shared }) as Envelope;
      if (rest) besidePayload.set(value as object, rest);
      return value;
    },
  };
}
