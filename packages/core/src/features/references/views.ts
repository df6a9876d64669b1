import { cached } from '../../base/objects';
import type { RecordShape } from '../../archive/shape';
import type { TypedArray, TypedArrayClass } from '../../archive/typed-arrays';
import type { Writer } from '../../archive/writer';
import type { Codec } from '../../contract/codec';
import type { Compiler } from '../../contract/compiler';
import type { Class } from '../../contract/type';
import { binaryCodec, viewOn, writeBinary } from '../../kinds/binary';
import { integerCodec } from '../../kinds/int';
import { objectCodec } from '../../kinds/object';

/** The record that stands for a view that overlaps another. `length` counts elements. */
export const VIEW_KEYS = ['buffer', 'byteOffset', 'length'];

/** A stretch of a buffer that two or more saved views cover without a gap. */
interface Stretch {
  readonly buffer: ArrayBufferLike;
  readonly start: number;
  end: number;
  /** The size of the largest element, which the stretch must stay aligned to. */
  alignment: number;
  readonly views: TypedArray[];
  id?: number;
}

/** Writes binary values so that those that overlap share their bytes. */
export class ViewWriter {
  private readonly stretches = new Map<TypedArray, Stretch>();

  constructor(
    values: readonly TypedArray[],
    private readonly layout: RecordShape,
    private readonly newId: () => number,
  ) {
    const byBuffer = new Map<ArrayBufferLike, TypedArray[]>();
    for (const view of values)
      if (view.length > 0) cached(byBuffer, view.buffer, (): TypedArray[] => []).push(view);
    for (const [buffer, views] of byBuffer) {
      let stretch: Stretch | undefined;
      for (const view of views.sort((a, b) => a.byteOffset - b.byteOffset)) {
        const start = view.byteOffset;
        if (!stretch || start >= stretch.end)
          stretch = { buffer, start, end: start, alignment: 1, views: [] };
        stretch.end = Math.max(stretch.end, start + view.byteLength);
        stretch.alignment = Math.max(stretch.alignment, view.BYTES_PER_ELEMENT);
        stretch.views.push(view);
        this.stretches.set(view, stretch);
      }
    }
  }

  write(writer: Writer, view: TypedArray): void {
    const { layout } = this;
    const stretch = this.stretches.get(view);
    if (!stretch || stretch.views.length < 2) return writeBinary(writer, view);
    const { buffer, start, end, alignment } = stretch;
    // Zeros, and not the bytes before the stretch, which no saved view shows.
    const padding = start % alignment;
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

/** Lets the codec of a binary class load a view on shared bytes too. */
export function withViews(compiler: Compiler, codec: Codec, Class: Class): Codec {
  const record = compiler.once([withViews], () =>
    compiler.linked(() => {
      const integer = integerCodec(compiler);
      return objectCodec(compiler, VIEW_KEYS, [
        compiler.identity.container(binaryCodec(compiler, ArrayBuffer)),
        integer,
        integer,
      ]);
    }),
  );
  const elementSize = (Class as unknown as TypedArrayClass).BYTES_PER_ELEMENT ?? 1;
  return {
    ...codec,
    forms: () => [...codec.forms(), { as: 'object' }],
    load(reader, state) {
      if (reader.peek() !== 'object') return codec.load(reader, state);
      const start = reader.mark();
      // On save it takes no level of `maxDepth`, so it must not here either.
      state.room++;
      const view = record.load(reader, state);
      state.room--;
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
