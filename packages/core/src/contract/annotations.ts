import type { Meta, UnknownKeys } from '../archive/descriptions';
import type { Class, DataOf, Infer, Type } from './type';

/** How member names become keys. */
export type Naming = 'snake_case' | 'kebab-case' | 'PascalCase' | ((name: string) => string);

/** The options of `@Serialize` on a member whose values are `Value`. */
export interface MemberOptions<Value = never> {
  /** The key must be in the input, even if the member has an initial value. */
  readonly required?: boolean;
  /** Saved and loaded only when the call names one of these. */
  readonly groups?: readonly string[];
  /** The members of this member's class are written among those of its owner. */
  readonly flatten?: boolean;
  /** This member is a plain object that keeps every key that no other member has. */
  readonly rest?: boolean;
  /** Loaded and never saved, as a password is. `clone` copies it. */
  readonly loadOnly?: boolean;
  /** Saved, and skipped on load, as an id that the server assigns is. `clone` copies it. */
  readonly saveOnly?: boolean;
  /** For schemas. */
  readonly description?: string;
  readonly deprecated?: boolean;
  /** Plain data for an archive or a tool, which finds it in the member's description. */
  readonly meta?: Meta;
  /** The member is left out when this says so. */
  omitIf?(value: Value): boolean;
  /** Only the items of an array or set, or the values of a map or record, that pass are saved. */
  filter?(item: ItemOf<Value>): boolean;
}

type ItemOf<Value> =
  Value extends ReadonlyMap<unknown, infer Item>
    ? Item
    : Value extends Iterable<infer Item>
      ? Item
      : NonNullable<Value>[keyof NonNullable<Value>];

/** The options of `@Key`. */
export interface KeyOptions {
  /** Other keys that are accepted on load. */
  readonly aliases?: readonly string[];
}

/** One entry of the class option `members`, in its long form. */
export interface MemberDeclaration<Value = never> extends MemberOptions<Value>, KeyOptions {
  readonly type?: Type;
  /** A list is a path through nested objects. */
  readonly key?: string | readonly string[];
}

/** What a class is called in the data. */
export type Tag = string | number | boolean;

/** How data of the version before becomes an instance of this one. */
export interface Upgrade<From extends Type = Type, Instance = unknown> {
  /** The class as it was. It may have an `upgrade` of its own. */
  readonly from: From;
  convert(old: Infer<From>): Instance;
}

/** The options of `@Serialize` on a class, and of `annotate`. */
export interface ClassOptions<From extends Type = Type, Instance = unknown> {
  /** Every field (the default), or only the marked members. */
  readonly fields?: 'all' | 'marked';
  /** Marks members without decorating them. */
  readonly members?: {
    readonly [Name in keyof Instance | (string & {})]?:
      Type | MemberDeclaration<Name extends keyof Instance ? Instance[Name] : never>;
  };
  /** The constructor's parameters in order, each saved from the property of its name. */
  readonly args?: Readonly<Record<string, Type>>;
  /** Builds the instance from its loaded members. Satsuma then never calls the constructor. */
  create?(members: DataOf<Instance>, locals: unknown): Instance;
  /** `'absent'` takes a `null` that a member's type does not admit for an absent key. */
  readonly nulls?: 'absent';
  /** For schemas. */
  readonly description?: string;
  readonly deprecated?: boolean;
  readonly naming?: Naming;
  readonly unknownKeys?: UnknownKeys;
  /** On a base class, the key of its subtypes' tags. The default is `$type`. */
  readonly discriminator?: string;
  /** What this class is called in the data. Of a list, the first is written and all are read. */
  readonly tag?: Tag | readonly Tag[];
  /** On a base class: `true` writes `{"circle": {...}}`, and `'data'` writes `{"$type": "circle", "data": {...}}`. */
  readonly wrap?: true | string;
  /** On one subclass: it gets every record whose tag is unknown. */
  readonly catchAll?: boolean;
  /** Keeps subclasses from being dropped as unused imports. */
  readonly subtypes?: () => readonly Class[];
  /** Refuses data that names no subtype. TypeScript's own `abstract` leaves no trace at run time. */
  readonly abstract?: boolean;
  /** A whole number from 1. */
  readonly version?: number;
  readonly upgrade?: Upgrade<From, Instance>;
  /** Plain data for an archive or a tool, which finds it in the class's description. */
  readonly meta?: Meta;
}
