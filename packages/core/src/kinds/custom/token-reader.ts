import { repeatedReason } from '../../base/wording';
import type { Cursor, ValueKind } from '../../archive/basic-reader';
import type { Reader } from '../../archive/reader';
import type { Compiler } from '../../contract/compiler';
import type { TokenReader } from '../../contract/handler';
import type { LoadState } from '../../contract/state';
import type { Infer, Type } from '../../contract/type';
import { check } from './misuse';

/** An open container; the outermost stands for the handler's one value. */
interface Read {
  readonly cursor?: Cursor;
  readonly keys?: Set<string>;
  index: number;
  /** Whether the reader is at a value, past the end, or between two items. */
  at?: 'value' | 'end';
}

/** What a handler reads from. It keeps the cursors, so that the handler need not. */
export class CheckedReader implements TokenReader {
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
    this.state.enter(this.next());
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
    this.state.enter(this.next());
    this.open.push({ cursor: this.reader.beginObject(), index: 0, keys: new Set() });
  }

  nextKey(): string | undefined {
    const { reader } = this;
    const object = this.open.at(-1)!;
    check(object.keys && object.at !== 'value', 'read');
    while (!object.at) {
      const written = reader.nextKey(object.cursor!, object.index++);
      if (written === undefined) break;
      const key = this.compiler.identity.unescapeKey(written);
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
    this.state.leave(this.state.refusals);
  }
}
