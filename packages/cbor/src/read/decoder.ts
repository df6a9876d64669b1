import { TextCutter } from '@satsuma/bytes';
import {
  type ArchiveSettings,
  type Bookmark,
  type Position,
  Reader,
  type SerializationError,
} from '@satsuma/core';
import { Byte, INDEFINITE, Info, Major, startsIndefinite } from '../codes';
import { malformedReason } from './wording';

/** The basic items of RFC 8949: heads, floats and strings. No read goes past the end. */
export abstract class Decoder extends Reader {
  protected at = 0;
  protected readonly origin: number;
  private readonly texts: TextCutter;
  private readonly view: DataView;

  /** @param origin The offset of `bytes` in the whole input, if they are one item of a stream. */
  constructor(
    protected readonly bytes: Uint8Array,
    settings: ArchiveSettings,
    origin?: number,
  ) {
    super(settings);
    this.origin = origin ?? 0;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.texts = new TextCutter(bytes, this.view, origin !== undefined);
  }

  mark(): number {
    return this.at;
  }

  seek(bookmark: Bookmark): void {
    this.at = bookmark as number;
  }

  locate(bookmark: Bookmark): Position {
    return { offset: this.origin + (bookmark as number) };
  }

  /** The first byte of the next item, which stays unread. */
  protected first(): number {
    if (this.at >= this.bytes.length) throw this.cutOff();
    return this.bytes[this.at];
  }

  /** Takes the head whose first byte this is. An argument beyond 2^53 is rounded. */
  protected argument(first: number): number {
    const info = first & Info.Mask;
    if (info >= Info.OneByte) return this.longArgument(first);
    this.at++;
    return info;
  }

  protected longArgument(first: number): number {
    const { bytes, view, at } = this;
    const info = first & Info.Mask;
    if (info > Info.EightBytes) return this.indefinite(first);
    const end = at + 1 + (1 << (info - Info.OneByte));
    if (end > bytes.length) throw this.cutOff();
    this.at = end;
    if (info === Info.OneByte) return bytes[at + 1];
    if (info === Info.TwoBytes) return view.getUint16(at + 1);
    const word = view.getUint32(at + 1);
    return info === Info.FourBytes ? word : word * 2 ** 32 + view.getUint32(at + 5);
  }

  private indefinite(first: number): number {
    if (!startsIndefinite(first)) {
      throw this.malformed(
        first === Byte.Break ? 'a break where a value belongs' : 'a reserved byte',
      );
    }
    this.at++;
    return INDEFINITE;
  }

  /** Takes the head of a string, array or map. A length that the input cannot hold is refused here. */
  protected length(first: number): number {
    const length = this.argument(first);
    if (length > this.bytes.length - this.at) throw this.cutOff();
    return length;
  }

  /** Takes the integer whose first byte this is, exactly. */
  protected bigInteger(first: number): bigint {
    const { at } = this;
    const rounded = this.argument(first);
    const argument =
      rounded > Number.MAX_SAFE_INTEGER ? this.view.getBigUint64(at + 1) : BigInt(rounded);
    return first < Major.Negative ? argument : -1n - argument;
  }

  protected float64(): number {
    return this.view.getFloat64(this.advance(9) + 1);
  }

  protected float32(): number {
    return this.view.getFloat32(this.advance(5) + 1);
  }

  protected float16(): number {
    const bits = this.longArgument(Byte.Float16);
    const exponent = (bits >> 10) & 0x1f;
    const fraction = bits & 0x3ff;
    const size =
      exponent === 0x1f
        ? fraction
          ? NaN
          : Infinity
        : exponent === 0
          ? fraction / 2 ** 24
          : (fraction + 0x400) * 2 ** (exponent - 25);
    return bits & 0x8000 ? -size : size;
  }

  /** Takes the text string whose first byte this is. */
  protected text(first: number): string {
    const start = this.at;
    const length = this.length(first);
    if (length === INDEFINITE) return this.chunkedText();
    return this.texts.decode(this.at, (this.at += length)) ?? this.notUtf8(start);
  }

  private chunkedText(): string {
    let text = '';
    const chunks: string[] = [];
    while (!this.takeBreak()) {
      // Joined in batches, as a string that is added up chunk by chunk takes 32 bytes for each.
      if (chunks.push(this.text(this.chunkStart(Major.Text))) === 1024)
        text += chunks.splice(0).join('');
    }
    return text + chunks.join('');
  }

  protected notUtf8(start: number): never {
    throw this.error('encoding', 'The text is not valid UTF-8', start);
  }

  /** Takes the byte or text string whose first byte this is. The result may be a view on the input. */
  protected stringBytes(first: number): Uint8Array {
    const length = this.length(first);
    if (length !== INDEFINITE) return this.bytes.subarray(this.at, (this.at += length));
    const start = this.at;
    const major = first & Major.Mask;
    let size = 0;
    while (!this.takeBreak()) size += this.stringBytes(this.chunkStart(major)).length;
    const joined = new Uint8Array(size);
    for (this.at = start, size = 0; !this.takeBreak();) {
      const chunk = this.stringBytes(this.first());
      joined.set(chunk, size);
      size += chunk.length;
    }
    return joined;
  }

  private chunkStart(major: Major): number {
    const first = this.first();
    if ((first & Major.Mask) === major && (first & Info.Mask) !== Info.Indefinite) return first;
    throw this.malformed('a wrong chunk in a string of indefinite length');
  }

  /** Takes the next bytes if they are those of `expected` from `start` to `end`. */
  protected takeBytes(expected: DataView, start: number, end: number): boolean {
    const { view } = this;
    const shift = this.at - start;
    if (shift + end > this.bytes.length) return false;
    let index = start;
    for (; index + 4 <= end; index += 4)
      if (view.getInt32(shift + index, true) !== expected.getInt32(index, true)) return false;
    for (; index < end; index++)
      if (view.getUint8(shift + index) !== expected.getUint8(index)) return false;
    this.at = shift + end;
    return true;
  }

  protected takeBreak(): boolean {
    if (this.first() !== Byte.Break) return false;
    this.at++;
    return true;
  }

  /** Takes `size` bytes, and gives where they start. */
  private advance(size: number): number {
    const { at } = this;
    if (at + size > this.bytes.length) throw this.cutOff();
    this.at = at + size;
    return at;
  }

  protected cutOff(): SerializationError {
    const { length } = this.bytes;
    return this.error(
      'unexpected-end',
      `Unexpected end of input: ${length + this.origin > 0 ? 'the CBOR is cut off' : 'it is empty'}`,
      length,
    );
  }

  protected malformed(what: string, at = this.at): SerializationError {
    return this.error('syntax', malformedReason(what), at);
  }
}
