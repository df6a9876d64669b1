import type { Class, Infer } from '../types/type';

/** A decorator for a class, in either dialect. */
export interface ClassMarker {
  (target: Class, context?: ClassDecoratorContext): void;
}

/** A decorator for a field, getter or accessor of any type, in either dialect. */
export interface MemberMarker {
  (
    target: unknown,
    context: MemberContext<never, unknown> | { kind: 'field' | 'getter' | 'setter' | 'accessor' },
  ): void;
  (target: object, name: string | symbol, descriptor?: PropertyDescriptor): void;
}

/** A decorator for a method that takes no arguments, in either dialect. */
export interface MethodMarker {
  (target: () => unknown, context: { kind: 'method' }): void;
  (target: object, name: string | symbol, descriptor: PropertyDescriptor): void;
}

/** A decorator for a member that can hold what type `T` loads, in either dialect. */
export interface TypedMemberMarker<T> {
  <This, Value>(target: unknown, context: MemberContext<This, Value> & Fits<T, Value>): void;
  <Target extends object, Name extends string | symbol>(
    target: Target,
    name: Name & (Name extends keyof Target ? Fits<T, Target[Name]> : unknown),
    descriptor?: PropertyDescriptor,
  ): void;
}

type MemberContext<This, Value> =
  | ClassFieldDecoratorContext<This, Value>
  | ClassGetterDecoratorContext<This, Value>
  | ClassSetterDecoratorContext<This, Value>
  | ClassAccessorDecoratorContext<This, Value>;

// The braces keep the compiler from deferring the test when the member's type is a type parameter.
type Fits<T, Value> = { is: Loaded<Infer<T>> } extends { is: Value }
  ? unknown
  : [T, NonNullable<Value>] extends
        [StringConstructor, string] | [NumberConstructor, number] | [BooleanConstructor, boolean]
    ? unknown
    : { 'The declared type does not fit this member': Infer<T> };

/** What a load assigns. It never assigns `undefined`, and `t.any` suits any member. */
type Loaded<Value> = unknown extends Value
  ? never
  : Value extends undefined
    ? never
    : unknown[] extends Value
      ? Value extends unknown[]
        ? never[]
        : Value
      : Value extends Record<string, unknown>
        ? string extends keyof Value
          ? Record<string, Loaded<Value[string]>>
          : Value
        : Value;
