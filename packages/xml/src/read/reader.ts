import { XmlElement } from '@rgrove/parse-xml';
import {
  type ArchiveSettings,
  type Bookmark,
  type Cursor,
  END_OF_RECORD,
  type Position,
  positionInText,
  Reader,
  type RecordShape,
  type ReferenceId,
  SerializationError,
  UNKNOWN_FIELD,
  type ValueKind,
} from '@satsuma/core';
import { BOOLEAN, leadingSpace, NUMBER, trimSpace } from '../layout';
import { type Anchor, Anchors } from './anchors';
import type { Refuse } from './attributes';
import { type Content, contentOf, firstNonItem, keyOf, PLAIN_NUMBER } from './content';
import { fieldsOf } from './names';
import type { ParsedDocument } from './parse';

const DECIMAL_COMMA =
  'a string with a comma. A number has a decimal point, not a decimal comma, and no separators.';

/** Reads values from parsed elements. One with no `type` is read as whatever the model declares. */
export class XmlReader extends Reader {
  private readonly document: ParsedDocument;
  private element: XmlElement;
  /** The last anchor of `element` that has been taken. */
  private taken: Anchor | undefined = undefined;
  private anchors: Anchors | undefined = undefined;
  private lastContent: Content | undefined = undefined;
  private readonly landmarks: Position[] = [];

  constructor(document: ParsedDocument, settings: ArchiveSettings) {
    super(settings);
    this.document = document;
    this.element = document.root;
  }

  peek(): ValueKind {
    const { kind } = this.content();
    // A handler may write its shared value as null, and the core must get to see that anchor.
    return kind === 'null' && this.nextAnchor() ? 'other' : kind;
  }

  readNull(): boolean {
    return this.peek() === 'null';
  }

  readBoolean(): boolean {
    return BOOLEAN.exec(this.spelling('boolean', BOOLEAN, 'a boolean'))![1] !== undefined;
  }

  readNumber(): number {
    const text = this.spelling('number', NUMBER, 'a number');
    return specialFloat(text) ?? this.numberFromText(text, this.element);
  }

  readUntypedNumber(): number | bigint {
    const text = this.spelling('number', NUMBER, 'a number');
    return specialFloat(text) ?? this.untypedNumberFromText(text, this.element);
  }

  override readNumberText(): string {
    const text = this.spelling('number', NUMBER, 'a number');
    return PLAIN_NUMBER.test(text) ? text : super.readNumberText();
  }

  override readBigInt(): bigint {
    if (this.peek() === 'string' && !this.content().isBare) return super.readBigInt();
    return this.bigIntFromText(this.spelling('number', NUMBER, 'a bigint'), this.element);
  }

  readString(): string {
    const { kind, isBare, text, children } = this.content();
    if (kind === 'string' || (isBare && children.length === 0)) return text;
    throw this.mismatch('a string');
  }

  override readDate(assumeUtc: boolean): number {
    return this.asTrimmedString(() => super.readDate(assumeUtc));
  }

  override readBytes(): Uint8Array {
    return this.asTrimmedString(() => super.readBytes());
  }

  beginArray(): Cursor {
    const content = this.container('array', 'an array');
    const stranger = firstNonItem(content.children);
    if (!stranger) return content;
    if (content.isBare) throw this.mismatch('an array');
    return this.refuse('The items of an array must all have one name, and no key', stranger);
  }

  hasItem(array: Cursor, index: number): boolean {
    const { children, element } = array as Content;
    this.seek(children[index] ?? element);
    return index < children.length;
  }

  beginObject(): Cursor {
    const content = this.container('object', 'an object');
    // One <item> may be a key, but several are an array, and not unknown keys to pass over.
    if (content.kind === 'array' && content.children.length > 1) throw this.mismatch('an object');
    return content;
  }

  nextKey(object: Cursor, index: number): string | undefined {
    return this.hasItem(object, index) ? keyOf(this.element, this.refuse) : undefined;
  }

  /** Unlike the default it does not look at the value, whose faults then get the key in their path. */
  override nextField(record: Cursor, shape: RecordShape, index: number): number {
    const key = this.nextKey(record, index);
    if (key === undefined) return END_OF_RECORD;
    const field = shape.indexes.get((this.unknownKey = key));
    if (field !== undefined || !this.element.name.includes(':')) return field ?? UNKNOWN_FIELD;
    return this.prefixedFields(record as Content, shape)[index] ?? UNKNOWN_FIELD;
  }

  private prefixedFields(record: Content, shape: RecordShape): readonly (number | undefined)[] {
    if (record.matched?.shape !== shape) {
      const keyed = record.children.map((child) => [keyOf(child, this.refuse), child] as const);
      record.matched = { shape, fields: fieldsOf(record.element, keyed, shape) };
    }
    return record.matched.fields;
  }

  protected override skipScalar(): void {}

  override skipAhead(): void {}

  mark(): Bookmark {
    return this.taken ?? this.element;
  }

  seek(bookmark: Bookmark): void {
    this.taken = bookmark instanceof XmlElement ? undefined : (bookmark as Anchor);
    this.element = elementAt(bookmark);
  }

  locate(bookmark: Bookmark): Position {
    return positionInText(this.document.text, elementAt(bookmark).start, {}, this.landmarks);
  }

  finish(): void {}

  override prepareReferences(): void {
    this.anchors = new Anchors(this.document.root, (anchor) => {
      throw this.error('reference', `The anchor ${anchor.id.slice(0, 20)} is repeated`, anchor);
    });
  }

  override readReference(): ReferenceId | undefined {
    return this.peek() === 'reference' && !this.nextAnchor()
      ? this.element.attributes.ref
      : undefined;
  }

  override beginShared(): ReferenceId | undefined {
    const anchor = this.nextAnchor();
    if (anchor) this.taken = anchor;
    return anchor?.id;
  }

  override endShared(): void {}

  override findShared(id: ReferenceId): Bookmark | undefined {
    const anchor = this.anchors!.byId.get(id as string);
    return anchor && (this.anchors!.on(anchor.element)[anchor.index - 1] ?? anchor.element);
  }

  protected override describeNext(kind: ValueKind): string {
    const { isBare, text } = this.content();
    if (kind === 'other') return 'null with an anchor';
    if (kind !== 'string' || !isBare) return super.describeNext(kind);
    if (trimSpace(text) === '') return 'an empty element';
    return hasDecimalComma(trimSpace(text)) ? DECIMAL_COMMA : 'a string';
  }

  private readonly refuse: Refuse = (reason, { start }) => {
    const { text } = this.document;
    const offset = start + leadingSpace(text.slice(start));
    throw new SerializationError('syntax', reason, positionInText(text, offset));
  };

  private content(): Content {
    if (this.lastContent?.element === this.element) return this.lastContent;
    return (this.lastContent = contentOf(this.element, this.refuse));
  }

  private nextAnchor(): Anchor | undefined {
    return this.anchors?.on(this.element)[this.taken ? this.taken.index + 1 : 0];
  }

  /** The text of the next value, which must be a number or a boolean. */
  private spelling(wanted: ValueKind, pattern: RegExp, expected: string): string {
    const { kind, isBare, text } = this.content();
    const trimmed = trimSpace(text);
    if ((isBare || kind === wanted) && pattern.test(trimmed)) return trimmed;
    if (kind !== wanted) throw this.mismatch(expected);
    const found = hasDecimalComma(trimmed) ? DECIMAL_COMMA : 'other text';
    throw this.error('invalid-value', `Expected ${expected}, found ${found}`);
  }

  private container(wanted: ValueKind, expected: string): Content {
    const content = this.content();
    const fits = content.isBare ? trimSpace(content.text) === '' : content.kind === wanted;
    if (!fits) throw this.mismatch(expected);
    return content;
  }

  /** Lets the base class read a value that is spelled as a string, though it may look like a number. */
  private asTrimmedString<Value>(read: () => Value): Value {
    const content = this.content();
    if (!content.isBare || content.children.length > 0) return read();
    this.lastContent = { ...content, kind: 'string', text: trimSpace(content.text) };
    try {
      return read();
    } finally {
      this.lastContent = content;
    }
  }
}

function elementAt(bookmark: Bookmark): XmlElement {
  return bookmark instanceof XmlElement ? bookmark : (bookmark as Anchor).element;
}

function hasDecimalComma(text: string): boolean {
  return /^-?[\d.]+,\d+$/.test(text);
}

function specialFloat(text: string): number | undefined {
  return /[NI]/.test(text) ? Number(text.replace('INF', 'Infinity')) : undefined;
}
