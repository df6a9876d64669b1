import type { Reader } from '../archive/reader';
import type { Writer } from '../archive/writer';
import { annotationError, describeValue, invalidValue, mismatch, nameOf } from '../base/wording';
import { SerializationError } from '../base/error';
import { isObject, isPlainObject } from '../base/objects';
import { type Codec, type Load } from './codec';
import type { Compiler } from './compiler';
import { recordCodec } from './dictionaries';
import { checkDigits } from './primitives';
import { arrayCodec } from './sequences';

const JSON_LIKE = 'JSON-like data';

function isJsonPrimitive(value: unknown): boolean {
  return (
    value === null ||
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    Number.isFinite(value)
  );
}

function writeJsonPrimitive(writer: Writer, value: unknown): void {
  if (typeof value === 'string') writer.writeString(value);
  else if (typeof value === 'number') writer.writeUntypedNumber(value);
  else if (typeof value === 'boolean') writer.writeBoolean(value);
  else writer.writeNull();
}

/** Reads a JSON primitive, or gives `undefined` if something else is next. */
function readJsonPrimitive(reader: Reader, kind: string): unknown {
  if (kind === 'string') return reader.readString();
  if (kind === 'boolean') return reader.readBoolean();
  return kind === 'null' && reader.readNull() ? null : undefined;
}

function isBeyondSafe(value: unknown): value is bigint {
  return typeof value === 'bigint' && !Number.isSafeInteger(Number(value));
}

/** What `rest` adds to `t.any`: values that only some formats can tell from strings and arrays. */
export type Extras = (self: Codec) => Pick<Codec, 'holds' | 'save' | 'load'>;

/** `t.any`. */
export function anyCodec(compiler: Compiler, extras?: Extras): Codec {
  const of: Codec[] = [];
  const self: Codec = compiler.sharedOnLoad({
    kind: 'any',
    expected: JSON_LIKE,
    of,
    holds: (value) =>
      isJsonPrimitive(value) ||
      isBeyondSafe(value) ||
      Array.isArray(value) ||
      isPlainObject(value) ||
      !!more?.holds(value),
    save(writer, value, state) {
      if (isJsonPrimitive(value)) return writeJsonPrimitive(writer, value);
      if (Array.isArray(value)) return arrays.save(writer, value, state);
      if (isPlainObject(value)) return objects.save(writer, value, state);
      if (isBeyondSafe(value)) {
        checkDigits(value, compiler.settings.maxBigIntDigits);
        return writer.writeUntypedNumber(value);
      }
      if (more?.holds(value)) return more.save(writer, value, state);
      if (typeof value === 'bigint')
        throw invalidValue(
          'In t.any a bigint within 2^53 would load as a number. Use a number, or declare BigInt.',
        );
      const found = typeof value === 'number' ? value : describeValue(value);
      throw new SerializationError(
        'type-mismatch',
        `t.any holds ${JSON_LIKE} only, not ${found}. Declare its type.`,
      );
    },
    load(reader, state) {
      const kind = reader.peek();
      if (kind === 'object') return objects.load(reader, state);
      if (kind === 'array') return arrays.load(reader, state);
      if (kind === 'number') return more ? reader.readUntypedNumber() : readFinite(reader, true);
      const value = readJsonPrimitive(reader, kind);
      if (value !== undefined) return value;
      if (more) return more.load(reader, state);
      throw reader.mismatch(JSON_LIKE);
    },
  });
  const arrays = compiler.shared(arrayCodec(compiler, self));
  const objects = compiler.shared(recordCodec(compiler, self));
  const more = extras?.(self);
  of.push(arrays, objects);
  return self;
}

function readFinite(reader: Reader, admitBigInt: boolean): number | bigint {
  const start = reader.mark();
  const value = admitBigInt ? reader.readUntypedNumber() : reader.readNumber();
  if (typeof value === 'bigint' || Number.isFinite(value)) return value;
  throw reader.error('invalid-value', `${value} is not ${JSON_LIKE}. Declare it as Number.`, start);
}

/** For a member with no type: JSON primitives and arrays of them. */
export function looseCodec(compiler: Compiler, member: string): Codec {
  const explain = (found: string, type: string, inArray: boolean): string =>
    `${member} holds ${found} but declares no type. Add @Serialize(${inArray ? `[${type}]` : type}).`;

  const level = (inArray: boolean): Codec => {
    const load: Load = (reader, state) => {
      const kind = reader.peek();
      if (kind === 'array') return of[0].load(reader, state);
      const value = kind === 'number' ? readFinite(reader, false) : readJsonPrimitive(reader, kind);
      if (value !== undefined) return value;
      if (kind !== 'object') throw reader.mismatch('a JSON primitive');
      throw reader.error('annotation', explain('an object', 'TheClass', inArray));
    };
    return compiler.sharedOnLoad({
      kind: 'loose',
      expected: 'a JSON primitive or an array of them',
      of,
      holds: (value) => isJsonPrimitive(value) || Array.isArray(value),
      save(writer, value, state) {
        if (isJsonPrimitive(value)) return writeJsonPrimitive(writer, value);
        if (Array.isArray(value)) return of[0].save(writer, value, state);
        if (value === undefined) throw mismatch('a JSON primitive', value);
        if (typeof value === 'function' || typeof value === 'symbol') {
          throw annotationError(
            `${member} holds ${describeValue(value)}, which cannot be saved. Mark it @DontSerialize.`,
          );
        }
        throw annotationError(
          explain(
            typeof value === 'number' ? String(value) : describeValue(value),
            suggestType(value),
            inArray,
          ),
        );
      },
      load,
    });
  };

  const of: Codec[] = [];
  of.push(compiler.shared(arrayCodec(compiler, level(true))));
  return level(false);
}

function suggestType(value: unknown): string {
  if (!isObject(value)) return typeof value === 'bigint' ? 'BigInt' : 'Number';
  if (isPlainObject(value)) return 't.any';
  const name = nameOf(value.constructor);
  return name === 'Map' ? 't.map(K, V)' : name === 'Set' ? 't.set(T)' : name;
}
