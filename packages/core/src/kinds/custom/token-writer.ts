import { SerializationError } from '../../base/error';
import { invalidValue, repeatedReason } from '../../base/wording';
import type { Writer } from '../../archive/writer';
import type { Compiler } from '../../contract/compiler';
import type { TokenWriter } from '../../contract/handler';
import type { SaveState } from '../../contract/state';
import type { Type } from '../../contract/type';
import { booleanCodec } from '../boolean';
import { check } from './misuse';
import { numberCodec } from '../number';
import { stringCodec } from '../string';

/** An open container; the outermost stands for the handler's one value. */
interface Written {
  left: number;
  /** Of an object. */
  readonly keys?: Set<string>;
  hasKey?: boolean;
}

/** What a handler writes to. It passes tokens on only while they make up one value. */
export class CheckedWriter implements TokenWriter {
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
    const written = this.compiler.root(type).save(this.next(), value, this.state);
    this.isNull =
      this.open.length === 1 && (value === null || value === undefined || written === 'wrote null');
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
    this.writer.key(this.compiler.identity.escapeKey(key));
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
