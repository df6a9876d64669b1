import type { Cursor, Reader, ValueKind } from '../archive/reader';
import type { Writer } from '../archive/writer';
import { invalidValue, repeatedReason } from '../errors/describe';
import { SerializationError } from '../errors/error';
import type { TokenHandler, TokenReader, TokenWriter } from '../types/handler';
import type { Infer, Type } from '../types/type';
import type { Codec } from './codec';
import type { Compiler } from './compiler';
import { booleanCodec, numberCodec, stringCodec } from './primitives';
import type { LoadState, SaveState } from './state';

/** The codec of a `{ write, read }` handler. */
export function tokenCodec(compiler: Compiler, handler: TokenHandler): Codec {
  return {
    kind: 'tokens',
    expected: 'any value',
    of: [],
    holds: () => true,
    save(writer, value, state) {
      const tokens = new CheckedWriter(compiler, writer, state);
      handler.write(tokens, value, compiler.context);
      tokens.close();
      state.handlerWroteNull = tokens.isNull;
    },
    load(reader, state) {
      // The handler must never be given the placeholder for a refused value.
      const { issues } = state;
      state.issues = undefined;
      try {
        const tokens = new CheckedReader(compiler, reader, state);
        const value = handler.read(tokens, compiler.context);
        tokens.close();
        return value;
      } finally {
        state.issues = issues;
      }
    },
  };
}

function check(condition: unknown, verb: string): asserts condition {
  if (condition) return;
  throw new SerializationError(
    'user-code',
    `A custom serializer must ${verb} exactly one whole value: each container ended, with as many items as it has and one value to a key.`,
  );
}

/** An open container; the outermost stands for the handler's one value. */
interface Written {
  left: number;
  /** Of an object. */
  readonly keys?: Set<string>;
  hasKey?: boolean;
}

class CheckedWriter implements TokenWriter {
  /** Whether the handler's one value is null. */
  isNull = false;
  private readonly open: Written[] = [{ left: 1 }];

  constructor(
    private readonly compiler: Compiler,
    private readonly writer: Writer,
    private readonly state: SaveState,
  ) {}

  writeNull(): void {
    this.next().writeNull();
    this.isNull = this.open.length === 1;
  }

  writeBoolean(value: boolean): void {
    booleanCodec.save(this.next(), value, this.state);
  }

  writeNumber(value: number): void {
    numberCodec.save(this.next(), value, this.state);
  }

  writeNumberText(text: string): void {
    if (typeof text !== 'string' || !/^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(text))
      throw invalidValue('writeNumberText needs a number as JSON spells it');
    this.next().writeNumberText(text);
  }

  writeString(value: string): void {
    stringCodec.save(this.next(), value, this.state);
  }

  write(value: unknown, type: Type): void {
    this.compiler.root(type).save(this.next(), value, this.state);
    this.isNull = this.open.length === 1 && (value === null || value === undefined);
  }

  beginArray(length: number): void {
    this.begin({ left: length }).beginArray(length);
  }

  endArray(): void {
    this.end(false).endArray();
  }

  beginObject(size: number): void {
    this.begin({ left: size, keys: new Set() }).beginObject(size);
  }

  key(key: string): void {
    const object = this.open.at(-1)!;
    check(object.keys && !object.hasKey && object.left > 0 && typeof key === 'string', 'write');
    if (object.keys.has(key)) throw new SerializationError('repeated-key', repeatedReason(key));
    object.keys.add(key);
    object.hasKey = true;
    this.writer.key(this.compiler.escapeKey(key));
  }

  endObject(): void {
    this.end(true).endObject();
  }

  close(): void {
    check(this.open.length === 1 && this.open[0].left === 0, 'write');
  }

  private next(): Writer {
    const container = this.open.at(-1)!;
    check(container.left-- > 0 && (container.hasKey || !container.keys), 'write');
    container.hasKey = false;
    return this.writer;
  }

  private begin(container: Written): Writer {
    check(Number.isInteger(container.left) && container.left >= 0, 'write');
    this.next();
    this.state.enter(container);
    this.open.push(container);
    return this.writer;
  }

  private end(isObject: boolean): Writer {
    const container = this.open.pop()!;
    check(this.open.length > 0 && container.left === 0 && !!container.keys === isObject, 'write');
    this.state.leave(container);
    return this.writer;
  }
}

/** An open container; the outermost stands for the handler's one value. */
interface Read {
  readonly cursor?: Cursor;
  readonly keys?: Set<string>;
  index: number;
  /** Whether the reader is at a value, past the end, or between two items. */
  at?: 'value' | 'end';
}

class CheckedReader implements TokenReader {
  private readonly open: Read[] = [{ index: 0, at: 'value' }];

  constructor(
    private readonly compiler: Compiler,
    private readonly reader: Reader,
    private readonly state: LoadState,
  ) {}

  peek(): ValueKind {
    this.stepToValue();
    return this.reader.peek();
  }

  readNull(): null {
    if (!this.next().readNull()) throw this.reader.mismatch('null');
    return null;
  }

  readBoolean(): boolean {
    return this.next().readBoolean();
  }

  readNumber(): number {
    return this.next().readNumber();
  }

  readNumberText(): string {
    return this.next().readNumberText();
  }

  readString(): string {
    return this.next().readString();
  }

  read<const T extends Type>(type: T): Infer<T> {
    return this.compiler.root(type).load(this.next(), this.state) as Infer<T>;
  }

  skip(): void {
    this.next().skip(this.state.room);
  }

  beginArray(): void {
    this.state.enter(this.next(), undefined);
    this.open.push({ cursor: this.reader.beginArray(), index: 0 });
  }

  hasItem(): boolean {
    const array = this.open.at(-1)!;
    check(array.cursor !== undefined && !array.keys, 'read');
    array.at ??= this.reader.hasItem(array.cursor, array.index++) ? 'value' : 'end';
    return array.at === 'value';
  }

  endArray(): void {
    this.end(this.hasItem());
  }

  beginObject(): void {
    this.state.enter(this.next(), undefined);
    this.open.push({ cursor: this.reader.beginObject(), index: 0, keys: new Set() });
  }

  nextKey(): string | undefined {
    const { reader } = this;
    const object = this.open.at(-1)!;
    check(object.keys && object.at !== 'value', 'read');
    while (!object.at) {
      const written = reader.nextKey(object.cursor!, object.index++);
      if (written === undefined) break;
      const key = this.compiler.unescapeKey(written);
      if (key === undefined && written !== '$id')
        throw reader.error(
          'reference',
          'A custom serializer that reads tokens cannot follow a reference',
        );
      if (key === undefined || reader.peek() === 'undefined') {
        reader.skip(0);
        continue;
      }
      if (object.keys.has(key)) throw reader.error('repeated-key', repeatedReason(key));
      object.keys.add(key);
      object.at = 'value';
      return key;
    }
    object.at = 'end';
    return undefined;
  }

  endObject(): void {
    this.end(this.nextKey() !== undefined);
  }

  close(): void {
    check(this.open.length === 1 && !this.open[0].at, 'read');
  }

  private stepToValue(): Read {
    const container = this.open.at(-1)!;
    if (container.cursor !== undefined && !container.keys && !this.hasItem()) {
      throw this.reader.error(
        'invalid-value',
        'The array has fewer items than its custom serializer reads',
      );
    }
    check(container.at === 'value', 'read');
    return container;
  }

  private next(): Reader {
    this.stepToValue().at = undefined;
    return this.reader;
  }

  private end(hasMore: boolean): void {
    if (hasMore)
      throw this.reader.error(
        'invalid-value',
        'There is more here than the custom serializer reads',
      );
    this.open.pop();
    this.state.leave();
  }
}
