import type { ClassOptions, MemberOptions } from '../contract/annotations';
import type { Class, Infer, Type } from '../contract/type';

/** The forms of `@Serialize`. */
export interface SerializeDecorator extends MemberMarker {
  (): ClassMarker & MemberMarker;
  <const T extends Type, Value = unknown, Owner = unknown, Name = never>(
    type: T,
    options?: MemberOptions<OptionValue<Infer<T>, MemberValue<Value, Owner, Name>>>,
  ): TypedMemberMarker<T> & Misfit<Infer<T>> & MemberProbe<Value, Owner, Name>;
  <const From extends Type = Type, Target extends Class = Class>(
    options: ClassOptions<From, Target['prototype']>,
  ): ClassMarker<Target>;
  <Value = unknown, Owner = unknown, Name = never>(
    options: MemberOptions<MemberValue<Value, Owner, Name>>,
  ): MemberMarker & MemberProbe<Value, Owner, Name>;
  <Value = unknown, Owner = unknown, Name = never>(
    type: undefined,
    options: MemberOptions<MemberValue<Value, Owner, Name>>,
  ): MemberMarker & MemberProbe<Value, Owner, Name>;
  (target: Class, context: { kind: 'class' }): void;
}

/** The forms of `@DontSerialize`. */
export interface DontSerializeDecorator extends ClassMarker, MemberMarker {
  (): ClassMarker & MemberMarker;
}

/** The forms of a lifecycle hook. */
export interface HookDecorator extends MethodMarker {
  (): MethodMarker;
}

/** A decorator for a class, in either dialect. */
export interface ClassMarker<Target extends Class = Class> {
  (target: Target, context?: { kind: 'class' }): void;
}

/** A decorator for a field, getter or accessor of any type, in either dialect. */
export interface MemberMarker {
  (target: unknown, context: { kind: 'field' | 'getter' | 'setter' | 'accessor' }): void;
  (target: object, name: string | symbol, descriptor?: PropertyDescriptor): void;
}

/** A decorator for a method that takes no arguments, or the call's `locals`, in either dialect. */
interface MethodMarker {
  (target: () => unknown, context: { kind: 'method' }): void;
  // A required number or string is far more likely a method that was never meant as a hook.
  <Locals>(
    target: (locals: Locals) => unknown,
    context: {
      kind: [Locals] extends [string | number | boolean]
        ? 0 extends 1 & Locals
          ? 'method'
          : never
        : 'method';
    },
  ): void;
  (target: object, name: string | symbol, descriptor: PropertyDescriptor): void;
}

/** A decorator for a member that can hold what type `T` loads, in either dialect. */
export interface TypedMemberMarker<T> {
  <Value>(target: unknown, context: MemberContext<Value> & Check<Infer<T>, Value>): void;
  <Owner extends object, Name extends string | symbol>(
    target: Owner,
    name: Name & (Name extends keyof Owner ? Check<Infer<T>, Owner[Name]> : unknown),
    descriptor?: PropertyDescriptor,
  ): void;
}

/**
 * Taken when no other signature fits. No decorator may return its result, and that is the only
 * mistake about a decorator that the compiler spells out in the first line of its message.
 */
type Misfit<Declared> = {
  (
    target: unknown,
    context: { kind: 'field' | 'getter' | 'setter' | 'accessor' },
  ): { 'The declared type does not fit this member': Declared };
  (
    target: object,
    name: string | symbol,
    descriptor?: PropertyDescriptor,
  ): { 'The declared type does not fit this member': Declared };
};

/**
 * Never called. The compiler matches these signatures with the place where the decorator stands,
 * which tells `omitIf` and `filter` the member's type.
 */
type MemberProbe<Value, Owner, Name> = {
  (target: never, context: MemberContext<Value>): void;
  (target: Owner, name: Name, descriptor: never, unused: never): void;
};

type MemberContext<Value> =
  | { kind: 'field' | 'getter' | 'accessor'; access: { get(instance: never): Value } }
  | { kind: 'setter'; access: { set(instance: never, value: Value): void } };

/** A legacy decorator cannot see a `private` member's type, so its callbacks name their own. */
type MemberValue<Value, Owner, Name> = [Name] extends [string]
  ? [Name] extends [keyof Owner]
    ? Owner[Name]
    : never
  : Value;

/** The member's own type where it is known, since `t.any` and `t.param` say less. */
type OptionValue<Declared, Value> = [Value] extends [never]
  ? Declared
  : unknown extends Value
    ? Declared
    : Value;

// The braces keep the compiler from deferring the test when the member's type is a type parameter.
type Check<Declared, Value> = { is: Exclude<Declared, undefined> } extends { is: Value }
  ? unknown
  : false extends Fits<unknown extends Declared ? unknown : Exclude<Declared, undefined>, Value>
    ? { 'The declared type does not fit this member': Declared }
    : unknown;

/** `false` for each case of `Declared` that no case of `Value` can hold. `t.any` suits them all. */
type Fits<Declared, Value> = unknown extends Declared
  ? true
  : Declared extends Value
    ? true
    : true extends Narrows<Declared, Value>
      ? true
      : false;

/** A member may narrow a primitive, at any depth: `[String]` suits `('a' | 'b')[]`. */
type Narrows<Declared, Value> = Value extends string | number | bigint | boolean
  ? Value extends Declared
    ? true
    : [Declared, Value] extends [boolean, boolean]
      ? true
      : false
  : Declared extends readonly unknown[]
    ? Value extends readonly unknown[]
      ? number extends Declared['length'] | Value['length']
        ? All<Fits<Declared[number], Value[number]>>
        : PartsFit<Declared, Value, keyof (Declared & Value) & `${number}`>
      : false
    : [Declared, Value] extends [
          Map<infer Key, infer Item>,
          ReadonlyMap<infer OwnKey, infer OwnItem>,
        ]
      ? All<Fits<Key, OwnKey> | Fits<Item, OwnItem>>
      : [Declared, Value] extends [Set<infer Item>, ReadonlySet<infer OwnItem>]
        ? All<Fits<Item, OwnItem>>
        : Value extends Iterable<unknown> | Date
          ? false
          : [Declared, Value] extends [Record<string, unknown>, object]
            ? string extends keyof Declared
              ? All<Fits<Declared[keyof Declared], Required<Value>[keyof Value]>>
              : PartsFit<Declared, Value, keyof Value>
            : false;

type PartsFit<Declared, Value, Keys> = All<
  Keys extends keyof Value
    ? Keys extends keyof Declared
      ? Fits<Declared[Keys], Value[Keys]>
      : undefined extends Value[Keys]
        ? true
        : false
    : false
>;

type All<Results> = false extends Results ? false : true;
