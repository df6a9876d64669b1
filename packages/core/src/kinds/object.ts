import { refusal } from '../base/error';
import { type Dictionary, isPlainObject, setOwn } from '../base/objects';
import { within } from '../base/unwind';
import { quote } from '../base/wording';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Field } from '../contract/plan';
import type { Descriptor, InferObject, Type } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { Plan, planCodec, visitFields } from '../kernel/plan';
import { resolved } from '../kernel/stand-in';
import { checkPlainObject } from './shared/entries';

/** A plain object with these keys. */
export function objectCodec(
  compiler: Compiler,
  keys: readonly string[],
  types: readonly Codec[],
  name = '',
): Codec {
  const known = new Set(keys);
  // The fields are resolved later, since whether one is optional may depend on the type that is being built.
  const plan = new Plan(compiler, name, () =>
    keys.map((key, index) => plainField(key, resolved(types[index]))),
  );
  const strayIn = (value: Dictionary): string | undefined => {
    for (const key in value)
      if (!known.has(key) && value[key] !== undefined && Object.hasOwn(value, key)) return key;
    return undefined;
  };
  return compiler.identity.container({
    ...planCodec(plan),
    expected: 'an object',
    holds: isPlainObject,
    parts(value: Dictionary, visit) {
      visitFields(plan, value, visit);
      return strayIn(value) === undefined;
    },
    save(writer, value, state) {
      checkPlainObject(value);
      const stray = strayIn(value);
      if (stray === undefined) return plan.record.save(writer, value, state);
      const reason = `The key ${quote(stray)} is not in its t.object, and would be lost`;
      throw within(refusal('unknown-key', [reason, 'Declare it, or use t.record.']), stray);
    },
  });
}

/** The way to a property of a plain object, whatever its name. */
export function plainAccess(
  name: string,
): Pick<Field, 'reads' | 'writes' | 'get' | 'set' | 'hasSetter' | 'argument'> {
  const property = name in {} ? undefined : name;
  return {
    reads: property,
    writes: property,
    get: (target) => (Object.hasOwn(target, name) ? (target as Dictionary)[name] : undefined),
    set: (target, value) => setOwn(target as Dictionary, name, value),
    hasSetter: true,
    argument: -1,
  };
}

/** A field of a plain object that has no initial value and no options. */
export function plainField(key: string, type: Codec): Field {
  const codec = type.whenPresent ?? type;
  const optional = codec !== type;
  return {
    ...plainAccess(key),
    name: key,
    key,
    aliases: [],
    declaration: {},
    codec,
    optional,
    mayBeUndefined: optional,
    isLoaded: true,
    initial: () => undefined,
    hasValue: () => false,
    omit: optional ? (value) => value === undefined : undefined,
    save: codec.save,
    load: codec.load,
  };
}

const make = /* @__PURE__ */ defineKind<{ keys: readonly string[] }>({
  name: 'object',
  dependsOn: 'descriptor',
  build: ({ keys }, types, compiler) => objectCodec(compiler, keys, types),
});

/** A plain object with these keys. */
export const object = <const Shape extends Readonly<Record<string, Type>>>(
  shape: Shape,
): Descriptor<InferObject<Shape>> => make(Object.values(shape), { keys: Object.keys(shape) });
