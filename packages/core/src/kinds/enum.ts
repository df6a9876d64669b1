import { abridge, hinted } from '../base/error';
import { isObject } from '../base/objects';
import { annotationError, invalidValue, mismatch } from '../base/wording';
import type { TypeDescription } from '../archive/descriptions';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Descriptor } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { notAType } from '../annotations/types';
import { arrayCodec } from './array';
import { integerCodec } from './int';
import { choiceCodec } from './shared/choice';
import { checkTypeOptions } from './shared/scalar';

/** The options of `t.enum`. */
export interface EnumOptions {
  /** What is written: the member's name (the default) or its value. */
  readonly by?: 'name' | 'value';
  /** Allows any combination of the members' bits. It is written as a list of names, or by value as a number. */
  readonly flags?: boolean;
}

/** The members by name, without the entries from number to name that TypeScript adds. */
function membersOf(members: object): Record<string, string | number> {
  const isReverse = ([name, value]: [string, unknown]): boolean => {
    const original = typeof value === 'string' && Reflect.get(members, value);
    return typeof original === 'number' && String(original) === name;
  };
  return Object.freeze(
    Object.fromEntries(Object.entries(members).filter((entry) => !isReverse(entry))),
  );
}

function enumCodec(
  compiler: Compiler,
  byName: Record<string, string | number>,
  isByValue: boolean,
): Codec {
  const entries = Object.entries(byName);
  const hintFor = (token: unknown): string | undefined => {
    if (!entries.some((entry) => entry[isByValue ? 0 : 1] === token)) return undefined;
    return isByValue
      ? "That is the name of a member. To load names, remove by: 'value'."
      : "That is the value of a member. To load values, use t.enum(TheEnum, { by: 'value' }).";
  };
  const codec = choiceCodec(
    compiler,
    new Map(entries.map(([name, value]) => [isByValue ? value : name, value])),
    hintFor,
  );
  return {
    ...codec,
    describe: (describer) => ({ ...codec.describe(describer), byName }) as TypeDescription,
  };
}

function flagsCodec(compiler: Compiler, byName: Record<string, number>, isByValue: boolean): Codec {
  if (!Object.values(byName).every(Number.isSafeInteger))
    throw annotationError('flags needs an enum of whole numbers.');
  // Bigints, since the operators on numbers stop at 32 bits. Single bits come before combinations.
  const isSingle = (bits: bigint): number => +((bits & (bits - 1n)) === 0n);
  const members = Object.entries(byName)
    .map(([name, value]) => [name, BigInt(value)] as const)
    .sort(([, a], [, b]) => isSingle(b) - isSingle(a));
  const namesOf = (value: unknown): string[] | undefined => {
    if (!Number.isSafeInteger(value)) return undefined;
    const wanted = BigInt(value as number);
    const names: string[] = [];
    let covered = 0n;
    for (const [name, bits] of members) {
      if ((wanted & bits) !== bits || (covered & bits) === bits) continue;
      names.push(name);
      covered |= bits;
    }
    return covered === wanted ? names : undefined;
  };
  const expected = `a combination of ${abridge(Object.keys(byName).join(', '))}`;
  const notFlags = (value: unknown): string => `Expected ${expected}, found ${value}`;
  const names = new Map(Object.keys(byName).map((name) => [name, name]));
  const inner = isByValue
    ? integerCodec(compiler)
    : arrayCodec(compiler, choiceCodec(compiler, names));
  return {
    expected,
    holds: (value) => !!namesOf(value),
    forms: () => [
      isByValue ? { as: 'number', isVerbatim: true } : { as: 'array', isConverted: true },
    ],
    parts() {},
    describe: (describer) => ({ kind: 'flags', inner: describer.type(inner), byName }),
    save(writer, value, state) {
      if (typeof value !== 'number') throw mismatch(expected, value);
      const list = namesOf(value);
      if (!list) throw invalidValue(notFlags(value));
      inner.save(writer, isByValue ? value : list, state);
    },
    load(reader, state) {
      const start = reader.mark();
      if (!isByValue && reader.peek() === 'number')
        throw hinted(reader.mismatch('an array'), "To load a number, add by: 'value'.");
      const data = inner.load(reader, state);
      if (Array.isArray(data))
        return Number(data.reduce((bits, name) => bits | BigInt(byName[name]), 0n));
      if (!namesOf(data)) throw reader.error('invalid-value', notFlags(data), start);
      return data;
    },
  };
}

interface EnumData {
  readonly members: object;
  readonly options?: EnumOptions;
}

const make = /* @__PURE__ */ defineKind<EnumData>({
  name: 'enum',
  dependsOn: 'descriptor',
  build({ members, options }, _, compiler) {
    if (!isObject(members)) throw notAType(members);
    checkTypeOptions(options, { by: ['name', 'value'], flags: 'boolean' });
    const codec = options?.flags ? flagsCodec : enumCodec;
    return codec(compiler, membersOf(members) as never, options?.by === 'value');
  },
});

/** What flags combine to: a TypeScript enum takes any number, and an object's literal values do not. */
type Flags<Value> = number extends Value ? Value : number;

/** A member of a TypeScript enum, or of an object used as one. */
export const enumType: {
  <Members extends Readonly<Record<string, string | number>>>(
    members: Members,
    options: EnumOptions & { readonly flags: true },
  ): Descriptor<Flags<Members[Exclude<keyof Members, number>]>>;
  <Members extends Readonly<Record<string, string | number>>>(
    members: Members,
    options?: EnumOptions,
  ): Descriptor<Members[Exclude<keyof Members, number>]>;
} = (members: object, options?: EnumOptions): Descriptor<never> => make([], { members, options });
