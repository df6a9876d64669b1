import type { RecordShape } from '../archive/shape';
import type { TypedArray, TypedArrayClass } from '../archive/typed-arrays';
import type { Writer } from '../archive/writer';
import { type Binary, binaryCodec, viewOn, writeBinary } from '../codecs/binary';
import type { Codec } from '../codecs/codec';
import type { Compiler } from '../codecs/compiler';
import { FAILED } from '../codecs/issues';
import { integerCodec } from '../codecs/primitives';
import { objectCodec } from '../codecs/record/object';
import { cached } from '../base/objects';
import type { Class } from '../types/type';

/** The record that stands for a view that overlaps another. `length` counts elements. */
export const VIEW_KEYS = ['buffer', 'byteOffset', 'length'];

/** `VIEW_KEYS` as the archive's shape. */
export type ViewLayout = RecordShape;

/** A stretch of a buffer that two or more saved views cover without a gap. */
interface Stretch {
  readonly buffer: ArrayBufferLike;
  readonly start: number;
  end: number;
  /** The size of the largest element, which the stretch must stay aligned to. */
  alignment: number;
  readonly views: Binary[];
  id?: number;
}

const asView = (value: Binary): TypedArray =>
  ArrayBuffer.isView(value) ? value : new Uint8Array(value);

/** Writes binary values so that those that overlap share their bytes. */
export class ViewWriter {
  private readonly stretches = new Map<Binary, Stretch>();

  constructor(
    values: readonly Binary[],
    private readonly layout: ViewLayout,
    private readonly newId: () => number,
  ) {
    const byBuffer = new Map<ArrayBufferLike, [TypedArray, Binary][]>();
    for (const value of values) {
      const view = asView(value);
      if (view.length > 0)
        cached(byBuffer, view.buffer, (): [TypedArray, Binary][] => []).push([view, value]);
    }
    for (const [buffer, views] of byBuffer) {
      let stretch: Stretch | undefined;
      for (const [view, value] of views.sort(([a], [b]) => a.byteOffset - b.byteOffset)) {
        const start = view.byteOffset;
        if (!stretch || start >= stretch.end)
          stretch = { buffer, start, end: start, alignment: 1, views: [] };
        stretch.end = Math.max(stretch.end, start + view.byteLength);
        stretch.alignment = Math.max(stretch.alignment, view.BYTES_PER_ELEMENT);
        stretch.views.push(value);
        this.stretches.set(value, stretch);
      }
    }
  }

  write(writer: Writer, value: Binary): void {
    const { layout } = this;
    const stretch = this.stretches.get(value);
    if (!stretch || stretch.views.length < 2) return writeBinary(writer, value);
    const { buffer, start, end, alignment } = stretch;
    // Zeros, and not the bytes before the stretch, which no saved view shows.
    const padding = start % alignment;
    const view = asView(value);
    writer.beginRecord(layout);
    writer.field(layout, 0);
    if (stretch.id === undefined) {
      const bytes = new Uint8Array(padding + end - start);
      bytes.set(new Uint8Array(buffer, start, end - start), padding);
      writer.beginShared((stretch.id = this.newId()));
      writer.writeBytes(bytes);
      writer.endShared();
    } else {
      writer.writeReference(stretch.id);
    }
    writer.field(layout, 1);
    writer.writeNumber(padding + view.byteOffset - start);
    writer.field(layout, 2);
    writer.writeNumber(view.length);
    writer.endRecord();
  }
}

/** Reads the record of `VIEW_KEYS`. */
export function viewRecordCodec(compiler: Compiler): Codec {
  const integer = integerCodec(false);
  return objectCodec(compiler, VIEW_KEYS, [
    compiler.shared(binaryCodec(compiler, ArrayBuffer)),
    integer,
    integer,
  ]);
}

/** Lets the codec of a binary class load a view on shared bytes too. */
export function withViews(codec: Codec, Class: Class, record: Codec): Codec {
  const elementSize = (Class as unknown as TypedArrayClass).BYTES_PER_ELEMENT ?? 1;
  return {
    ...codec,
    load(reader, state) {
      state.pending = undefined;
      if (reader.peek() !== 'object') return codec.load(reader, state);
      const start = reader.mark();
      // It counts as a leaf on save, so it must here too.
      state.room++;
      const view = record.load(reader, state);
      state.room--;
      if (view === FAILED) return FAILED;
      const { buffer, byteOffset, length } = view as {
        buffer: ArrayBuffer;
        byteOffset: number;
        length: number;
      };
      const spare = buffer.byteLength - byteOffset - length * elementSize;
      const fits =
        Class === ArrayBuffer ? byteOffset === 0 && spare === 0 : byteOffset % elementSize === 0;
      if (fits && Math.min(byteOffset, length, spare) >= 0)
        return viewOn(Class, buffer, byteOffset, length);
      throw reader.error('invalid-value', 'The view does not fit its buffer', start);
    },
  };
}
