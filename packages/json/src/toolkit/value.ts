import {
  type ArchiveSettings,
  checkOptions,
  type ErrorCode,
  type PathSegment,
  type Reader,
  SerializationError,
  Serializer,
  type TokenHandler,
} from '@satsuma/core';
import { JsonArchive } from '../archive';
import {
  FORMAT_RULES,
  type JsonFormatOptions,
  type JsonSyntaxOptions,
  SYNTAX_RULES,
} from '../options';
import type { Syntax } from '../read/lenient';
import type { JsonReader } from '../read/reader';
import { below, misuse } from './errors';
import { type JsonKind, named } from './kind';
import { NodeReader } from './node-reader';
import type { NumberText } from './number';
import { checkPath, pathFrom, type Place, pathOf } from './place';
import {
  areEqual,
  childOf,
  type Container,
  copyToPlain,
  copyToTree,
  isContainer,
  kindOf,
  type Node,
  setChild,
  sizeOf,
} from './tree';
import { readTree, writeTree } from './tree-tokens';

// Made on first use, so that a bundle without JsonValue has none of them.
let handler: TokenHandler<JsonValue> | undefined;
let defaultParser: Serializer<string, string | Uint8Array | ArrayBuffer> | undefined;
let defaultPrinter: Serializer<string, never> | undefined;

/**
 * JSON that has no class. It keeps every digit and the order of keys. A part taken with `get` is
 * a view, through which the whole can be changed; whatever is put in is copied.
 * @example
 * const config = JsonValue.parse('{"port":80}');
 * config.set('port', 8080);
 */
export class JsonValue {
  private node: Node = null;
  declare private place: Place | undefined;

  /** Makes it a field type in every archive. */
  static get serializer(): TokenHandler<JsonValue> {
    return (handler ??= {
      write: (writer, value) => writeTree(writer, value.node),
      // JSON text gives NaN only where `lenient` asks for it.
      read: (reader, { serializer }) =>
        JsonValue.of(readTree(reader, serializer.archive instanceof JsonArchive)),
    });
  }

  /** Parses a whole document. A repeated key is refused. */
  static parse(
    input: string | Uint8Array | ArrayBuffer,
    options?: JsonSyntaxOptions & { readonly maxDepth?: number },
  ): JsonValue {
    checkOptions(options, { ...SYNTAX_RULES, maxDepth: 'count' });
    const { maxDepth, ...syntax } = options ?? {};
    const parser = options
      ? new Serializer(new JsonArchive(syntax), { maxDepth })
      : (defaultParser ??= new Serializer(new JsonArchive()));
    return parser.load(JsonValue, input);
  }

  /** Copies JSON-like data, which may hold bigints, maps with string keys and other `JsonValue`s. */
  static from(data: unknown): JsonValue {
    return JsonValue.of(JsonValue.copy(data));
  }

  get kind(): JsonKind {
    return kindOf(this.node);
  }

  /** How many items an array has, or keys an object. */
  get length(): number {
    return sizeOf(this.container());
  }

  asString(): string {
    return this.expect('string') as string;
  }

  asBoolean(): boolean {
    return this.expect('boolean') as boolean;
  }

  /** Refuses an integer that a double would round, and a number beyond a double's range. */
  asNumber(): number {
    return this.readNumber((reader) => reader.readNumber());
  }

  /** Refuses a number that is not whole. `1.0` and `1e3` are. */
  asBigInt(options?: { readonly maxBigIntDigits?: number }): bigint {
    checkOptions(options, { maxBigIntDigits: 'count' });
    return this.readNumber((reader) => reader.readBigInt(), options?.maxBigIntDigits);
  }

  /** The number as it was written. */
  asNumberText(): string {
    return (this.expect('number') as NumberText).text;
  }

  asArray(): JsonValue[] {
    this.expect('array');
    return [...this];
  }

  asObject(): Map<string, JsonValue> {
    const entries = [...(this.expect('object') as Map<string, Node>)];
    return new Map(entries.map(([key, node]) => [key, this.part(key, node)]));
  }

  /** The part that these keys and indexes lead to, which must be there. */
  get(...path: PathSegment[]): JsonValue {
    return checkPath(path).reduce((value: JsonValue, step) => {
      const child = childOf(value.containerFor(step), step);
      if (child === undefined) throw value.refuse('missing-key', 'There is no value', step);
      return value.part(step, child);
    }, this);
  }

  /** As `get`, but `undefined` if the part is not there. */
  opt(...path: PathSegment[]): JsonValue | undefined {
    return this.has(...path) ? this.get(...path) : undefined;
  }

  has(...path: PathSegment[]): boolean {
    return checkPath(path).reduce<Node | undefined>(childOf, this.node) !== undefined;
  }

  /** Puts a value at a path, and creates the arrays and objects that are missing on the way. */
  set(path: readonly PathSegment[], value: unknown): this;
  set(...pathAndValue: [PathSegment, ...PathSegment[], unknown]): this;
  set(...args: unknown[]): this {
    const path = pathFrom(args.slice(0, -1));
    if (path.length === 0) throw misuse('set needs a path and a value.');
    let depth = 0;
    let { node: last } = this;
    for (let child; depth < path.length - 1; depth++, last = child)
      if ((child = childOf(last, path[depth])) === undefined) break;
    const parent = this.get(...path.slice(0, depth));
    const container = parent.containerFor(path[depth]);
    const missing = path.slice(depth);
    const gap = missing.findIndex(
      (step, index) => typeof step === 'number' && step > (index === 0 ? sizeOf(container) : 0),
    );
    if (gap >= 0)
      throw parent.refuse('invalid-value', 'The index leaves a gap', ...missing.slice(0, gap + 1));
    // Nothing changes until nothing can fail.
    const node = missing.slice(1).reduceRight<Node>(
      (inner, step) => (typeof step === 'number' ? [inner] : new Map([[step, inner]])),
      this.within(() => JsonValue.copy(args.at(-1)), path),
    );
    setChild(container, missing[0], node);
    return this;
  }

  /** Removes the part at a path, and says whether it was there. Later items of an array move up. */
  delete(path: readonly PathSegment[]): boolean;
  delete(...path: [PathSegment, ...PathSegment[]]): boolean;
  delete(...args: unknown[]): boolean {
    const path = pathFrom(args);
    if (path.length === 0) throw misuse('delete needs a path.');
    if (!this.has(...path)) return false;
    const container = this.get(...path.slice(0, -1)).container();
    if (Array.isArray(container)) container.splice(path.at(-1) as number, 1);
    else container.delete(path.at(-1) as string);
    return true;
  }

  /** Adds items to the end of an array. */
  push(...items: unknown[]): this {
    const array = this.expect('array') as Node[];
    const nodes = items.map((item, index) =>
      this.within(() => JsonValue.copy(item), [array.length + index]),
    );
    for (const node of nodes) array.push(node);
    return this;
  }

  /** A new array, as `Array.prototype.concat` makes it. */
  concat(...others: unknown[]): JsonValue {
    const parts = [this.expect('array'), ...others].map(JsonValue.copy);
    return JsonValue.of(parts.flat());
  }

  /** The items of an array, or the values of an object. */
  *[Symbol.iterator](): Generator<JsonValue, void> {
    for (const [step, node] of this.container().entries()) yield this.part(step, node);
  }

  /** Whether the content is the same. The order of keys and the spelling of numbers do not count. */
  equals(other: unknown): boolean {
    return areEqual(this.node, other instanceof JsonValue ? other.node : JsonValue.copy(other));
  }

  /** JSON text, with each number as it was written. */
  toString(options?: JsonFormatOptions): string {
    checkOptions(options, FORMAT_RULES);
    const create = (): Serializer<string, never> =>
      new Serializer(new JsonArchive(options), { maxDepth: Infinity });
    const printer = options ? create() : (defaultPrinter ??= create());
    return this.within(() => printer.save(this, JsonValue));
  }

  /** A copy as plain data, in which an integer beyond 2^53 is a bigint. */
  toJSON(): unknown {
    return this.within(() => copyToPlain(this.node));
  }

  /** @internal See `Parsed`. */
  openForLoad(settings: ArchiveSettings, syntax: Syntax): Reader {
    return new NodeReader(this.node, settings, syntax);
  }

  private static of(node: Node): JsonValue {
    const value = new JsonValue();
    value.node = node;
    return value;
  }

  private static copy(data: unknown): Node {
    return copyToTree(data, (value) => (value instanceof JsonValue ? value.node : value));
  }

  private part(step: PathSegment, node: Node): JsonValue {
    // Not enumerable, so that a test's deep comparison sees the content alone.
    const value = { parent: this.place, step };
    return Object.defineProperty(JsonValue.of(node), 'place', { value, writable: true });
  }

  private expect(kind: JsonKind): Node {
    if (this.kind !== kind) throw this.mismatch(named(kind));
    return this.node;
  }

  private container(): Container {
    if (!isContainer(this.node)) throw this.mismatch('an array or an object');
    return this.node;
  }

  private containerFor(step: PathSegment): Container {
    return this.expect(typeof step === 'number' ? 'array' : 'object') as Container;
  }

  private readNumber<Value>(take: (reader: JsonReader) => Value, maxDigits?: number): Value {
    const number = this.expect('number') as NumberText;
    return this.within(() => number.read(take, maxDigits));
  }

  /** Runs a step, and places its error in the whole document. */
  private within<Result>(step: () => Result, further: PathSegment[] = []): Result {
    try {
      return step();
    } catch (error) {
      throw below([...pathOf(this.place), ...further], error);
    }
  }

  private mismatch(expected: string): SerializationError {
    return this.refuse('type-mismatch', `Expected ${expected}, found ${named(this.kind)}`);
  }

  private refuse(code: ErrorCode, reason: string, ...further: PathSegment[]): SerializationError {
    return new SerializationError(code, reason, { segments: [...pathOf(this.place), ...further] });
  }
}
