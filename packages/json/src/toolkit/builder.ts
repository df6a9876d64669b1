import { checkOptions, formatNumber, type PathSegment, SerializationError } from '@satsuma/core';
import { FORMAT_RULES, type JsonFormatOptions } from '../options';
import { type JsonStyle, styleOf } from '../write/style';
import { below, misuse } from './errors';
import { isJsonNumber } from './number';
import { JsonValue } from './value';

/** Where a `JsonBuilder` sends its text: a function, or an object such as a Node stream. */
export type JsonSink = ((text: string) => void) | { write(text: string): unknown };

/** An open container. */
interface Container {
  /** Of an object. */
  readonly keys: Set<string> | undefined;
  /** How many values it has. */
  size: number;
  /** The key whose value has not ended. */
  key?: string;
}

/**
 * Writes one JSON document to a sink, token by token. A call that would make it malformed is
 * refused and writes nothing. It can serve as the handlers of a `JsonParser`.
 * @example
 * const builder = new JsonBuilder((piece) => pieces.push(piece));
 * builder.startObject().key('ok').value(true).endObject().finish();
 */
export class JsonBuilder {
  private readonly send: (text: string) => void;
  private readonly style: JsonStyle;
  private readonly open: Container[] = [];
  private isComplete = false;

  constructor(sink: JsonSink, options?: Omit<JsonFormatOptions, 'sortKeys'>) {
    if (typeof sink !== 'function' && typeof sink?.write !== 'function')
      throw misuse('Expected a sink: a function, or an object with a write method.');
    checkOptions<JsonFormatOptions>(options, FORMAT_RULES);
    this.style = styleOf(options ?? {});
    if (this.style.sortKeys) throw misuse('A JsonBuilder cannot sort keys. Use a JsonValue.');
    this.send = typeof sink === 'function' ? (text) => sink(text) : (text) => sink.write(text);
  }

  startObject(): this {
    return this.start('{', new Set());
  }

  endObject(): this {
    return this.end('}');
  }

  startArray(): this {
    return this.start('[', undefined);
  }

  endArray(): this {
    return this.end(']');
  }

  /** Starts the next entry of an object. */
  key(name: string): this {
    const object = this.open.at(-1);
    if (!object?.keys || object.key !== undefined) throw this.misplaced('a key');
    if (typeof name !== 'string') throw misuse('A key must be a string.', this.path());
    if (object.keys.has(name))
      throw below(
        [...this.path(), name],
        new SerializationError('repeated-key', 'The key is repeated'),
      );
    const { escape, indent } = this.style;
    this.send(this.separator(object) + escape(JSON.stringify(name)) + (indent ? ': ' : ':'));
    object.keys.add(name);
    object.key = name;
    return this;
  }

  /**
   * Writes a whole value: anything that `JsonValue.from` takes.
   * @param raw For a number, the spelling to write, as a `JsonParser` gives it.
   */
  value(value: unknown, raw?: string): this {
    const before = this.beforeValue();
    this.send(before + this.style.escape(this.spell(value, raw)));
    return this.afterValue();
  }

  /** Refuses a document that is not complete. */
  finish(): void {
    if (!this.isComplete) throw this.misplaced('the end of the document');
  }

  private spell(value: unknown, raw: string | undefined): string {
    if (typeof value === 'number' && typeof raw === 'string') {
      if (isJsonNumber(raw) && Number(raw) === value) return raw;
      if (Number.isFinite(value)) throw misuse('raw must spell the number in JSON.', this.path());
    }
    if (Number.isFinite(value) || typeof value === 'bigint') return formatNumber(value as number);
    if (value === null || typeof value === 'boolean' || typeof value === 'string')
      return JSON.stringify(value);
    try {
      const { indent } = this.style;
      const text = JsonValue.from(value).toString(indent ? { indent } : undefined);
      return text.replaceAll('\n', this.newLine(this.open.length));
    } catch (error) {
      throw below(this.path(), error);
    }
  }

  private start(bracket: string, keys: Set<string> | undefined): this {
    this.send(this.beforeValue() + bracket);
    this.open.push({ keys, size: 0 });
    return this;
  }

  private end(bracket: string): this {
    const { open } = this;
    const container = open.at(-1);
    if (!container || container.key !== undefined || bracket !== (container.keys ? '}' : ']'))
      throw this.misplaced(bracket === '}' ? 'the end of an object' : 'the end of an array');
    this.send((container.size > 0 ? this.newLine(open.length - 1) : '') + bracket);
    open.pop();
    return this.afterValue();
  }

  /** The punctuation before a value, if one may come here. */
  private beforeValue(): string {
    const container = this.open.at(-1);
    if (this.isComplete || (container?.keys && container.key === undefined))
      throw this.misplaced('a value');
    return container && !container.keys ? this.separator(container) : '';
  }

  private afterValue(): this {
    const container = this.open.at(-1);
    if (container) {
      container.size++;
      container.key = undefined;
    } else {
      this.isComplete = true;
    }
    return this;
  }

  private separator({ size }: Container): string {
    return (size > 0 ? ',' : '') + this.newLine(this.open.length);
  }

  private newLine(depth: number): string {
    const { indent } = this.style;
    return indent && '\n' + indent.repeat(depth);
  }

  private path(): PathSegment[] {
    return this.open.flatMap(({ keys, key, size }) => (keys ? (key ?? []) : size));
  }

  private misplaced(found: string): SerializationError {
    const container = this.open.at(-1);
    let wanted = this.isComplete ? 'nothing after the root value' : 'a value';
    if (container && container.key === undefined)
      wanted = container.keys
        ? 'a key or the end of the object'
        : 'a value or the end of the array';
    return misuse(`Expected ${wanted}, found ${found}`, this.path());
  }
}
