import type { Serializer } from '../serializer';
import type { ValueKind } from '../archive/basic-reader';
import type { Class, Infer, Type } from './type';

/** The last argument of each function of a handler. */
export interface HandlerContext {
  /** The serializer that is saving or loading. */
  readonly serializer: Serializer;
  /** The groups that the call named, to pass on to `serializer`. */
  readonly groups: readonly string[];
  /** What the call gave as its option `locals`. */
  readonly locals?: unknown;
  /** Fills in each `t.param` of a type from the class that the handler is used in, for passing it to `serializer`. */
  resolve?(type: Type): Type;
}

/** A custom serializer that turns a value into data of another type, and back. */
export interface ConvertingHandler<Value = unknown, As extends Type = Type> {
  readonly as: As;
  save(value: Value, context: HandlerContext): Readonly<Infer<As>> | Infer<As>;
  load(data: Infer<As>, context: HandlerContext): Value;
}

/** A custom serializer that writes and reads one value token by token. */
export interface TokenHandler<Value = unknown> {
  write(writer: TokenWriter, value: Value, context: HandlerContext): void;
  read(reader: TokenReader, context: HandlerContext): Value;
}

/** A custom serializer in either form. */
export type Handler<Value = unknown, As extends Type = Type> =
  ConvertingHandler<Value, As> | TokenHandler<Value>;

/** Selects a family of classes for one custom serializer. */
export interface ClassFamily {
  when(Class: Class): boolean;
}

/** What a `TokenHandler` writes to. It refuses a sequence that is not exactly one whole value. */
export interface TokenWriter {
  writeNull(): void;
  writeBoolean(value: boolean): void;
  writeNumber(value: number): void;
  /** A number in JSON's spelling, digit for digit. An archive that would round it refuses it. */
  writeNumberText(text: string): void;
  writeString(value: string): void;
  /** Writes a value of any type: a bigint, a date, bytes, an instance. */
  write<const T extends Type>(value: Infer<T>, type: T): void;
  /** Exactly `length` values must follow. */
  beginArray(length: number): void;
  endArray(): void;
  /** Exactly `size` keys must follow, each with a value. */
  beginObject(size: number): void;
  key(key: string): void;
  endObject(): void;
}

/** What a `TokenHandler` reads from. It must read exactly one whole value. */
export interface TokenReader {
  /** The kind of the next value, which stays unread. */
  peek(): ValueKind;
  readNull(): null;
  readBoolean(): boolean;
  readNumber(): number;
  /** A number in JSON's spelling, with all the digits that the document has. */
  readNumberText(): string;
  readString(): string;
  /** Reads a value of any type. */
  read<const T extends Type>(type: T): Infer<T>;
  skip(): void;
  beginArray(): void;
  /** Whether the array has another item. */
  hasItem(): boolean;
  /** Refuses an array that has more items. */
  endArray(): void;
  beginObject(): void;
  /** The next key, or `undefined` at the end of the object. */
  nextKey(): string | undefined;
  /** Refuses an object that has more keys. */
  endObject(): void;
}

/** Custom serializers, by class and by family. */
export interface Handlers {
  readonly byClass: Map<Class, Handler>;
  readonly byFamily: Map<ClassFamily['when'], (Class: Class) => Handler>;
}
