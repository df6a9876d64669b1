import { refusal } from '../base/error';
import { isPlainObject } from '../base/objects';
import { AWAIT_HINT, describeValue, invalidValue } from '../base/wording';
import { type ValueKind, worded } from '../archive/basic-reader';
import type { Reader } from '../archive/reader';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Descriptor } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { arrayCodec } from './array';
import { checkDigits } from './bigint';
import { dictionaryCodec } from './dictionary';
import { anyForms, isLiteral, writeLiteral } from './shared/scalar';

const JSON_LIKE = 'JSON-like data';

/** Reads a JSON primitive other than a number, or gives `undefined` if something else is next. */
export function readLiteral(reader: Reader, kind: ValueKind): unknown {
  if (kind === 'string') return reader.readString();
  if (kind === 'boolean') return reader.readBoolean();
  return kind === 'null' && reader.readNull() ? null : undefined;
}

/** Reads a number, unless it is one that JSON does not have. */
export function readFinite(reader: Reader, admitBigInt: boolean): number | bigint {
  const start = reader.mark();
  const value = admitBigInt ? reader.readUntypedNumber() : reader.readNumber();
  if (typeof value === 'bigint' || Number.isFinite(value)) return value;
  throw worded(
    reader,
    'invalid-value',
    [`${value} is not ${JSON_LIKE}`, 'Declare it as Number.'],
    start,
  );
}

function isBeyondSafe(value: unknown): value is bigint {
  return typeof value === 'bigint' && !Number.isSafeInteger(Number(value));
}

/** Adds values that only some formats can tell from strings and arrays. It is given the finished codec. */
export type Extras = (self: Codec) => Pick<Codec, 'holds' | 'save' | 'load'>;

/** JSON-like data. */
export function anyCodec(compiler: Compiler, extras?: Extras): Codec {
  const self: Codec = compiler.identity.value({
    expected: JSON_LIKE,
    holds: (value) =>
      isLiteral(value) ||
      isBeyondSafe(value) ||
      Array.isArray(value) ||
      isPlainObject(value) ||
      !!more?.holds(value),
    forms: () => anyForms({ isCollection: true, isVerbatim: true }),
    parts: (value, visit) =>
      void (Array.isArray(value)
        ? visit(arrays, value)
        : isPlainObject(value) && visit(objects, value)),
    describe: () => ({ kind: 'any' }),
    save(writer, value, state) {
      if (isLiteral(value)) return writeLiteral(writer, value);
      if (Array.isArray(value)) return arrays.save(writer, value, state);
      if (isPlainObject(value)) return objects.save(writer, value, state);
      if (isBeyondSafe(value)) {
        checkDigits(value, compiler.settings.maxBigIntDigits);
        return writer.writeUntypedNumber(value);
      }
      if (more?.holds(value)) return more.save(writer, value, state);
      if (typeof value === 'bigint')
        throw invalidValue(
          'In t.any a bigint within 2^53 would load as a number',
          'Use a number, or declare BigInt.',
        );
      const found = typeof value === 'number' ? value : describeValue(value);
      throw refusal('type-mismatch', [
        `t.any holds ${JSON_LIKE} only, not ${found}`,
        value instanceof Promise ? AWAIT_HINT : 'Declare its type.',
      ]);
    },
    load(reader, state, shared) {
      const kind = reader.peek();
      if (kind === 'object') return objects.load(reader, state, shared);
      if (kind === 'array') return arrays.load(reader, state, shared);
      if (kind === 'number') return more ? reader.readUntypedNumber() : readFinite(reader, true);
      const value = readLiteral(reader, kind);
      if (value !== undefined) return value;
      if (more) return more.load(reader, state, shared);
      throw reader.mismatch(JSON_LIKE);
    },
  });
  const arrays = arrayCodec(compiler, self);
  const objects = dictionaryCodec(compiler, self);
  const more = extras?.(self);
  return self;
}

/** JSON-like data: null, booleans, finite numbers, strings, arrays and plain objects. */
export const any: Descriptor<unknown> = /* @__PURE__ */ defineKind({
  name: 'any',
  dependsOn: 'parts',
  build: (_, __, compiler) => anyCodec(compiler),
})();
