/** A class, whatever its constructor takes, and even if that is private or abstract. */
export interface Class<Instance = unknown> {
  readonly prototype: Instance;
  readonly name: string;
}

/** A type made by one of the `t` functions, for values of type `Value`. */
export interface Descriptor<Value = unknown> {
  /** Never present. It only carries the static type. */
  readonly '~value'?: { readonly value: Value };
  /** What the library reads. Not for users: its shape may change. */
  readonly '~satsuma': unknown;
}

/** Whatever may stand where a type is expected. */
export type Type = Class | Descriptor | ArrayType | (() => Type);

/** `[Item]`. Held in a variable, it is no longer known to have one item, so only a second is refused. */
type ArrayType = { readonly [index: number]: Type; readonly length: number } & {
  readonly 0?: Type;
  readonly 1?: undefined;
};

/** The values of a type: `Infer<[typeof Order]>` is `Order[]`. */
export type Infer<T> = Type extends T
  ? unknown
  : T extends Descriptor<infer Value>
    ? Value
    : T extends StringConstructor
      ? string
      : T extends NumberConstructor
        ? number
        : T extends BooleanConstructor
          ? boolean
          : T extends BigIntConstructor
            ? bigint
            : T extends readonly (infer Item)[]
              ? Infer<Item>[]
              : T extends { isBuffer: unknown; alloc(size: number): infer NodeBuffer }
                ? NodeBuffer
                : T extends abstract new (...args: never) => infer Instance
                  ? Instance
                  : T extends () => infer Target
                    ? Infer<Target>
                    : T extends Class<infer Instance>
                      ? Instance
                      : unknown;

/** The instances of a generic class. Given no type arguments, it suits a member with any. */
export type InferGeneric<T> = T extends new (...args: infer Args) => infer Instance
  ? (new (...args: Args) => Instance) & Pick<T, keyof T> extends T
    ? Instance
    : T extends Class<infer Open>
      ? Open
      : never
  : T extends () => infer Target
    ? InferGeneric<Target>
    : Infer<T>;

/** The values of `t.object(Shape)`. A key whose type admits `undefined` is optional. */
export type InferObject<Shape> = Flat<
  {
    -readonly [Key in keyof Shape as IsOptional<Shape[Key]> extends true ? never : Key]: Infer<
      Shape[Key]
    >;
  } & {
    -readonly [Key in keyof Shape as IsOptional<Shape[Key]> extends true ? Key : never]?: Infer<
      Shape[Key]
    >;
  }
>;

type IsOptional<T> = unknown extends Infer<T> ? false : undefined extends Infer<T> ? true : false;

/** The same properties, as one object type. */
export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

/** The members of `Value` that are data, and not methods. */
export type DataOf<Value> = {
  -readonly [
    Name in keyof Value as NonNullable<Value[Name]> extends (...args: never) => unknown
      ? 0 extends 1 & Value[Name]
        ? Name
        : never
      : Name
  ]: Value[Name];
};
