import type { TypeDescription } from '@satsuma/core';
import type { FieldType } from './field';
import { Problem } from './problem';
import { type ProtoScalar, SCALARS } from './scalars';

const DEFAULTS: Partial<Record<TypeDescription['kind'], ProtoScalar>> = {
  string: 'string',
  url: 'string',
  regexp: 'string',
  temporal: 'string',
  boolean: 'bool',
  bytes: 'bytes',
  number: 'double',
  integer: 'int64',
  bigint: 'int64',
};

const REASONS: Partial<Record<TypeDescription['kind'], string>> = {
  untyped: 'It has no type. Add @Serialize(Type).',
  any: 'proto3 has nothing like t.any. Declare the type, or hold the value as JSON text.',
  opaque:
    'A custom serializer that writes tokens has no type to go by. Write it as { as, save, load }.',
  tuple: 'proto3 has no tuple. Use a class.',
};

/** The words for types that no one field can hold. */
export const MIXED_UNION =
  'A union or a list of literals must be all text, all numbers or all tagged classes. Use an optional member for each.';

/** The type of a field that holds this scalar. */
export function scalarType(scalar: ProtoScalar): FieldType {
  return { ...SCALARS[scalar], scalar };
}

/** Whether these are numbers, which `@Proto` can choose an encoding for. */
export function areNumbers(types: readonly TypeDescription[]): boolean {
  return types.every((type) => !isNumericEnum(type) && scalarsOf(type).every(isNumeric));
}

/** The type of a field that holds any of `types`, which are neither messages nor collections. */
export function simpleTypeOf(types: readonly TypeDescription[], chosen?: ProtoScalar): FieldType {
  if (types.length === 1 && isNumericEnum(types[0])) {
    if (chosen) throw new Problem(`An enum cannot be written as ${chosen}. Remove the scalar.`);
    return enumType(types[0] as Choice);
  }
  const scalars = new Set(types.flatMap(scalarsOf));
  if (scalars.has(undefined) && types.length === 1)
    throw new Problem(REASONS[types[0].kind] ?? `proto3 has nothing like a ${types[0].kind}.`);
  if (scalars.has('double')) scalars.delete('int64');
  const [usual] = scalars;
  if (!usual || scalars.size > 1 || types.some(isNumericEnum)) throw new Problem(MIXED_UNION);
  if (!chosen || chosen === usual) return scalarType(usual);
  const fits = types.some(({ kind }) => kind === 'bigint')
    ? SCALARS[chosen].limit !== undefined
    : isNumeric(usual) && isNumeric(chosen);
  if (!fits) throw new Problem(`Its type cannot be written as ${chosen}. Remove the scalar.`);
  return scalarType(chosen);
}

type Choice = Extract<TypeDescription, { kind: 'choice' }>;

function isNumeric(scalar: ProtoScalar | undefined): boolean {
  return !!scalar && !['bool', 'string', 'bytes'].includes(scalar);
}

function isNumericEnum(type: TypeDescription): boolean {
  return (
    type.kind === 'choice' &&
    !!type.byName &&
    Object.values(type.byName).every((value) => typeof value === 'number')
  );
}

function scalarsOf(type: TypeDescription): (ProtoScalar | undefined)[] {
  return type.kind === 'choice' ? type.values.map(scalarOfLiteral) : [DEFAULTS[type.kind]];
}

function scalarOfLiteral(value: unknown): ProtoScalar {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'int64' : 'double';
  return typeof value === 'string' ? 'string' : 'bool';
}

function enumType({ values, byName }: Choice): FieldType {
  const entries = Object.entries(byName!) as [string, number][];
  if (entries.some(([, number]) => !Object.is(number | 0, number)))
    throw new Problem('The values of an enum must be whole numbers that fit an int32.');
  const names = new Map(entries.map(([name, number]) => [number, name] as const).reverse());
  if (!names.has(0)) {
    throw new Problem(
      'An enum needs a member whose value is zero, which is what an absent field means. Add one.',
    );
  }
  return {
    ...scalarType('int32'),
    ...(typeof values[0] === 'string' && { kind: 'enum' }),
    enumeration: { numbers: new Map(entries), names },
  };
}
