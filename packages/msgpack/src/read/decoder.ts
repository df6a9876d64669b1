import { decodeWtf8, otherFormatOf, TextCutter } from '@satsuma/bytes';
import {
  type ArchiveSettings,
  type Bookmark,
  type ErrorCode,
  type Position,
  Reader,
  type SerializationError,
} from '@satsuma/core';
import { Byte, type Extension, Family, TWO_TO_32 } from '../codes';
import { familyOf, headSizeOf, lengthAt } from '../heads';

/** Where one item lies in a stream. */
export interface ItemPlace {
  readonly offset: number;
  /** For the stream's first value: all that has arrived, which may show it to be another format. */
  readonly opening?: Uint8Array;
}

/** The heads, numbers and strings of MessagePack. No read goes past the end. */
export abstract class Decoder extends Reader {
  protected at = 0;
  protected readonly view: DataView;
  private readonly texts: TextCutter;

  constructor(
    protected readonly bytes: Uint8Array,
    settings: ArchiveSettings,
    private readonly item?: ItemPlace,
  ) {
    super(settings);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.texts = new TextCutter(bytes, this.view, item !== undefined);
  }

  mark(): number {
    return this.at;
  }

  seek(bookmark: Bookmark): void {
    this.at = bookmark as number;
  }

  locate(bookmark: Bookmark): Position {
    return { offset: (this.item?.offset ?? 0) + (bookmark as number) };
  }

  override error(
    code: ErrorCode,
    reason: string,
    at?: Bookmark,
    hint?: string,
  ): SerializationError {
    const opening = this.item ? this.item.opening : this.bytes;
    const other = opening && otherFormatOf(opening, 'MessagePack');
    return other
      ? super.error('syntax', other[0], 0, other[1])
      : super.error(code, reason, at, hint);
  }

  /** The first byte of the next value, which stays unread. */
  protected first(): number {
    if (this.at >= this.bytes.length) throw this.cutOff();
    return this.bytes[this.at];
  }

  /** The family of the next value, which stays unread. */
  protected family(): Family {
    const family = familyOf(this.first());
    if (family === Family.NeverUsed) throw this.error('syntax', NEVER_USED_REASON);
    return family;
  }

  /** Takes a head and gives its length. One that the rest of the input cannot hold is refused. */
  protected takeHead(): number {
    const length = lengthAt(this.bytes, this.advance(headSizeOf(this.first())));
    if (length > this.bytes.length - this.at) throw this.cutOff();
    return length;
  }

  /** Takes a value whose body is bytes, and gives a view on them. */
  protected takeBody(): Uint8Array {
    const length = this.takeHead();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /** The type of the next value if it is an extension. It stays unread. */
  protected extension(): Extension | undefined {
    if (this.family() !== Family.Extension) return undefined;
    const { at } = this;
    this.takeHead();
    const type = this.view.getInt8(this.at - 1);
    this.at = at;
    return type;
  }

  /** Takes the next value if it is a float or an integer that a double holds exactly. */
  protected takeNumber(): number | undefined {
    const first = this.first();
    const { view } = this;
    if (first < Byte.FixMap) return this.bytes[this.at++];
    switch (first) {
      case Byte.Float64:
        return view.getFloat64(this.advance(9) + 1);
      case Byte.Uint8:
        return view.getUint8(this.advance(2) + 1);
      case Byte.Uint16:
        return view.getUint16(this.advance(3) + 1);
      case Byte.Uint32:
        return view.getUint32(this.advance(5) + 1);
    }
    return this.takeRareNumber(first);
  }

  private takeRareNumber(first: number): number | undefined {
    const { view, at } = this;
    switch (first) {
      case Byte.Float32:
        return view.getFloat32(this.advance(5) + 1);
      case Byte.Int8:
        return view.getInt8(this.advance(2) + 1);
      case Byte.Int16:
        return view.getInt16(this.advance(3) + 1);
      case Byte.Int32:
        return view.getInt32(this.advance(5) + 1);
      case Byte.Uint64:
      case Byte.Int64: {
        this.advance(9);
        const high = first === Byte.Int64 ? view.getInt32(at + 1) : view.getUint32(at + 1);
        const value = high * TWO_TO_32 + view.getUint32(at + 5);
        if (Number.isSafeInteger(value)) return value;
        this.at = at;
        return undefined;
      }
    }
    return first >= Byte.NegativeFixInt ? view.getInt8(this.at++) : undefined;
  }

  /** Decodes the `length` bytes that follow the head at `start`. */
  protected text(start: number, length: number): string {
    const body = this.advance(length);
    return this.texts.decode(body, this.at) ?? this.textWithSurrogates(start, body);
  }

  private textWithSurrogates(start: number, body: number): string {
    const text = decodeWtf8(this.bytes.subarray(body, this.at));
    if (text === undefined) throw this.error('encoding', 'The text is not valid UTF-8', start);
    return text;
  }

  /** Takes `size` bytes, and gives where they start. */
  private advance(size: number): number {
    const { at } = this;
    if (at + size > this.bytes.length) throw this.cutOff();
    this.at = at + size;
    return at;
  }

  private cutOff(): SerializationError {
    const { length } = this.bytes;
    const cause = length > 0 ? 'the MessagePack is cut off' : 'it is empty';
    return this.error('unexpected-end', `Unexpected end of input: ${cause}`, length);
  }
}

/** The reason for refusing the one byte that starts no value. */
export const NEVER_USED_REASON =
  'The MessagePack is malformed: found the byte 0xc1, which is never used';
