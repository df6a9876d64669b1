import { withHint, type Wording } from '../base/error';
import { isObject, isPlainObject } from '../base/objects';
import { annotationError, describeValue, mismatch, nameOf } from '../base/wording';
import { worded } from '../archive/basic-reader';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import { readFinite, readLiteral } from './any';
import { arrayCodec } from './array';
import { anyForms, isLiteral, writeLiteral } from './shared/scalar';

/** For a member with no type: JSON primitives and arrays of them. */
export function untypedCodec(compiler: Compiler, label: string, initial: unknown): Codec {
  const explain = (found: string, type: string, inArray: boolean): Wording => [
    `${label} holds ${found} but declares no type`,
    `Add @Serialize(${inArray ? `[${type}]` : type}).`,
  ];
  const cannotSave = (value: unknown, inArray: boolean): Wording =>
    typeof value === 'function' || typeof value === 'symbol'
      ? [`${label} holds ${describeValue(value)}, which cannot be saved`, 'Mark it @DontSerialize.']
      : explain(
          typeof value === 'number' ? String(value) : describeValue(value),
          suggestType(value),
          inArray,
        );
  // A member that starts as a function or a service must not be replaced by a string from the input.
  const holdsOther = initial !== undefined && !isLiteral(initial) && !Array.isArray(initial);
  const isOutOfPlace = (value: unknown): boolean =>
    holdsOther && (value !== null || !isObject(initial));

  const level = (inArray: boolean): Codec =>
    compiler.identity.value({
      expected: 'a JSON primitive or an array of them',
      holds: (value) => isLiteral(value) || Array.isArray(value),
      forms: () => anyForms({ isCollection: true, isVerbatim: true }),
      parts: (value, visit) => void (Array.isArray(value) && visit(arrays, value)),
      describe: () => ({ kind: 'untyped' }),
      save(writer, value, state) {
        if (value === undefined) throw mismatch('a JSON primitive', value);
        const canSave = isLiteral(value) || Array.isArray(value);
        if (!canSave || isOutOfPlace(value))
          throw annotationError(...cannotSave(canSave ? initial : value, inArray));
        return isLiteral(value) ? writeLiteral(writer, value) : arrays.save(writer, value, state);
      },
      load(reader, state, shared) {
        const kind = reader.peek();
        if (isOutOfPlace(kind === 'null' ? null : kind))
          throw worded(reader, 'annotation', [
            'This key cannot be loaded',
            withHint(...cannotSave(initial, false)),
          ]);
        if (kind === 'array') return arrays.load(reader, state, shared);
        const value = kind === 'number' ? readFinite(reader, false) : readLiteral(reader, kind);
        if (value !== undefined) return value;
        if (kind !== 'object') throw reader.mismatch('a JSON primitive');
        throw worded(reader, 'annotation', [
          'Expected a string, a number, a boolean, null or an array, found an object',
          withHint(...explain('an object', 'TheClass', inArray)),
        ]);
      },
    });

  const arrays: Codec = arrayCodec(compiler, level(true));
  return level(false);
}

function suggestType(value: unknown): string {
  if (!isObject(value)) return typeof value === 'bigint' ? 'BigInt' : 'Number';
  if (isPlainObject(value)) return 't.any';
  const name = nameOf(value.constructor);
  return name === 'Map' ? 't.map(K, V)' : name === 'Set' ? 't.set(T)' : name;
}
