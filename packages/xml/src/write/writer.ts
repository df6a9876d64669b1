import { formatNumber, SerializationError, Writer } from '@satsuma/core';
import { addEscapes, needsEscapes } from '../escapes';
import {
  BOOLEAN,
  type ElementType,
  isSpace,
  ITEM,
  MOST_ANCHORS,
  NUMBER,
  ROOT,
  trimSpace,
} from '../layout';
import { contentFor, type Label, labelFor } from './markup';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const ITEM_LABEL: Label = { name: ITEM, attributes: '' };

/** An array or object whose end has not come. */
interface Container {
  readonly name: string;
  /** Where its start tag is in `parts`. The tag is closed once its children have been counted. */
  readonly startTag: number;
  children: number;
}

/** Writes one element for each value, with a `type` wherever it could be read in two ways. */
export class XmlWriter extends Writer<string> {
  private readonly parts: string[] = [DECLARATION];
  private readonly open: Container[] = [];
  /** The label and the anchors of the next element. */
  private label: Label = { name: ROOT, attributes: '' };
  private readonly anchors: number[] = [];

  constructor(private readonly indent: string) {
    super();
  }

  writeNull(): void {
    this.leaf(typed('null'), '');
  }

  writeBoolean(value: boolean): void {
    this.leaf(typed('boolean'), String(value));
  }

  writeNumber(value: number): void {
    this.leaf(typed('number'), formatNumber(value));
  }

  writeUntypedNumber(value: number | bigint): void {
    this.leaf(typed('number'), formatNumber(value, true));
  }

  override writeNumberText(text: string): void {
    this.leaf(typed('number'), text);
  }

  override writeBigInt(value: bigint): void {
    this.writeUntypedNumber(value);
  }

  writeString(value: string): void {
    const space = isSpace(value[0]) || isSpace(value.at(-1)) ? ' xml:space="preserve"' : '';
    if (needsEscapes(value)) {
      return this.leaf(typed('escaped') + space, contentFor(addEscapes(value)));
    }
    const trimmed = trimSpace(value);
    const isAmbiguous = trimmed === '' || NUMBER.test(trimmed) || BOOLEAN.test(trimmed);
    this.leaf((isAmbiguous ? typed('string') : '') + space, contentFor(value));
  }

  beginArray(): void {
    this.open.push({ name: this.label.name, startTag: this.parts.length, children: 0 });
    this.parts.push(this.startTag(this.open.length - 1));
  }

  endArray(): void {
    this.end(typed('array'));
  }

  beginObject(): void {
    this.beginArray();
  }

  key(key: string): void {
    this.label = labelFor(key);
  }

  endObject(): void {
    // It takes two different names to show that children are not the items of an array.
    this.end(this.open.at(-1)!.children < 2 ? typed('object') : '');
  }

  override writeReference(id: number): void {
    this.leaf(` ref="${id + 1}"`, '');
  }

  override beginShared(id: number): void {
    if (this.anchors.push(id + 1) <= MOST_ANCHORS) return;
    throw new SerializationError(
      'invalid-value',
      `In XML at most ${MOST_ANCHORS} shared values can be written as one`,
      { hint: 'Have a custom serializer wrap its value in an array.' },
    );
  }

  override beginSharedObject(id: number): void {
    this.beginShared(id);
    this.beginObject();
  }

  override endShared(): void {}

  finish(): string {
    return this.parts.join('') + this.lineStart(0);
  }

  private leaf(attributes: string, content: string): void {
    const end = content === '' ? '/>' : `>${content}</${this.label.name}>`;
    this.parts.push(this.startTag(this.open.length) + attributes + end);
  }

  /** The start tag of the next element, left open for more attributes. */
  private startTag(depth: number): string {
    const { label } = this;
    const anchors = this.anchors.splice(0).join(' ');
    this.label = ITEM_LABEL;
    if (depth > 0) this.open[depth - 1].children++;
    return `${this.lineStart(depth)}<${label.name}${label.attributes}${anchors && ` anchor="${anchors}"`}`;
  }

  private end(attributes: string): void {
    const { name, startTag, children } = this.open.pop()!;
    this.parts[startTag] += attributes + (children === 0 ? '/>' : '>');
    if (children > 0) this.parts.push(`${this.lineStart(this.open.length)}</${name}>`);
  }

  private lineStart(depth: number): string {
    return this.indent && '\n' + this.indent.repeat(depth);
  }
}

function typed(type: ElementType): string {
  return ` type="${type}"`;
}
