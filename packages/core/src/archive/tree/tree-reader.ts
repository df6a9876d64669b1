import type { Position } from '../../base/error';
import { builtInName, isObject } from '../../base/objects';
import type { ArchiveSettings } from '../archive';
import { type Bookmark, type Cursor, Reader, type ValueKind } from '../reader';
import type { Scalar } from './tree-writer';

/** What one node of a parsed document holds. */
export type TreeContent<Node> =
  | Scalar
  | undefined
  | Date
  /** A number as decimal text, so that no digit is lost before its type is known. */
  | { readonly kind: 'number'; readonly text: string }
  | { readonly kind: 'array'; readonly items: readonly Node[] }
  | { readonly kind: 'object'; readonly entries: readonly (readonly [key: string, value: Node])[] }
  /** Something that no type can load; `description` completes "found ...". */
  | { readonly kind: 'other'; readonly description: string };

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** One node at one place in the document. It serves as bookmark and as cursor. */
interface Place<Node> {
  readonly node: Node;
  /** Boxed, since `undefined` is a content. */
  opened?: [TreeContent<Node>];
  children?: Place<Node>[];
}

/** A reader for formats whose parser gives a tree of nodes. */
export abstract class TreeReader<Node> extends Reader {
  private place: Place<Node>;

  constructor(root: Node, settings: ArchiveSettings) {
    super(settings);
    this.place = { node: root };
  }

  /** Says what a node holds. Called at most once for each place. */
  protected abstract open(node: Node): TreeContent<Node>;

  /** Where a node starts in the input, if the parser tells. */
  protected positionOf?(node: Node): Position;

  peek(): ValueKind {
    const content = this.content();
    if (content === null) return 'null';
    if (isObject(content))
      return builtInName(content) === 'Date' ? 'date' : (content as { kind: ValueKind }).kind;
    return typeof content === 'bigint' ? 'number' : (typeof content as ValueKind);
  }

  readNull(): boolean {
    return this.content() === null;
  }

  readBoolean(): boolean {
    return this.expect('boolean', 'a boolean') as boolean;
  }

  readNumber(): number {
    const content = this.expect('number', 'a number');
    return typeof content === 'number' ? content : this.numberFromText(digits(content), this.place);
  }

  readUntypedNumber(): number | bigint {
    const content = this.expect('number', 'a number');
    return typeof content === 'number'
      ? content
      : this.untypedNumberFromText(digits(content), this.place);
  }

  override readBigInt(): bigint {
    const content = this.content();
    return this.peek() === 'number' && typeof content !== 'number'
      ? this.bigIntFromText(digits(content), this.place)
      : super.readBigInt();
  }

  override readNumberText(): string {
    const content = this.expect('number', 'a number');
    const text = isObject(content) ? asJsonNumber(digits(content)) : '';
    return JSON_NUMBER.test(text) ? text : super.readNumberText();
  }

  readString(): string {
    return this.expect('string', 'a string') as string;
  }

  override readDate(assumeUtc: boolean): number {
    return this.peek() === 'date' ? (this.content() as Date).getTime() : super.readDate(assumeUtc);
  }

  beginArray(): Cursor {
    const { items } = this.expect('array', 'an array') as { items: Node[] };
    this.place.children ??= Array.from(items, (node) => ({ node }));
    return this.place;
  }

  hasItem(array: Cursor, index: number): boolean {
    const child = (array as Place<Node>).children![index];
    this.place = child ?? array;
    return child !== undefined;
  }

  beginObject(): Cursor {
    const { entries } = this.expect('object', 'an object') as { entries: [string, Node][] };
    this.place.children ??= entries.map(([, node]) => ({ node }));
    return this.place;
  }

  nextKey(object: Cursor, index: number): string | undefined {
    const [content] = (object as Place<Node>).opened!;
    return this.hasItem(object, index)
      ? (content as { entries: readonly (readonly [string, Node])[] }).entries[index][0]
      : undefined;
  }

  protected override skipScalar(): void {}

  override skipAhead(): void {}

  mark(): Bookmark {
    return this.place;
  }

  seek(bookmark: Bookmark): void {
    this.place = bookmark as Place<Node>;
  }

  locate(bookmark: Bookmark): Position {
    return this.positionOf?.((bookmark as Place<Node>).node) ?? {};
  }

  finish(): void {}

  protected override describeNext(kind: ValueKind): string {
    return kind === 'other'
      ? (this.content() as { description: string }).description
      : super.describeNext(kind);
  }

  private content(): TreeContent<Node> {
    return (this.place.opened ??= [this.open(this.place.node)])[0];
  }

  private expect(kind: ValueKind, expected: string): unknown {
    if (this.peek() !== kind) throw this.mismatch(expected);
    return this.content();
  }
}

/** Respells what other formats allow and JSON does not, such as `+1`, `01`, `.5` and `5.`, with the same digits. */
function asJsonNumber(text: string): string {
  const [, minus, whole, fraction, exponent] = /^(?:\+|(-))?0*(\d*)\.?(\d*)(.*)$/s.exec(text)!;
  return /\d/.test(text)
    ? (minus ?? '') + (whole || '0') + (fraction && `.${fraction}`) + exponent
    : '';
}

function digits(content: unknown): string {
  return typeof content === 'bigint' ? String(content) : (content as { text: string }).text;
}
