import {
  type Archive,
  type Bookmark,
  type PathSegment,
  type Reader,
  SerializationError,
  type Writer,
} from '@satsuma/core';
import type { Format } from './formats';
import { copyScalar, type Tolerance } from './scalars';

/** What a `Copier` converts between. */
export interface Route extends Tolerance {
  readonly from: Format;
  readonly to: Format;
  /** The archive of `to`. */
  readonly archive: Pick<Archive, 'escapeKey'>;
}

/** Copies values from a reader to a writer token by token, so that no digit or key order is lost. */
export class Copier {
  private reader!: Reader;
  private writer!: Writer;
  private path: PathSegment[] = [];
  private start: Bookmark = 0;
  /** How many shared values there have been: in all, and before the present item. */
  private marks = 0;
  private earlierMarks = 0;
  private hasKeyLikeMark = false;

  constructor(private readonly route: Route) {}

  /** Copies one document or item, which `path` leads to. */
  copy(reader: Reader, writer: Writer, path: PathSegment[]): void {
    [this.reader, this.writer, this.path] = [reader, writer, path];
    this.earlierMarks = this.marks;
    try {
      this.value(reader.settings.maxDepth - path.length);
      reader.finish();
    } catch (thrown) {
      const error =
        thrown instanceof RangeError ? new SerializationError('limit', thrown.message) : thrown;
      if (!(error instanceof SerializationError)) throw error;
      const { line, column, offset } =
        (error.line ?? error.offset) === undefined ? reader.locate(this.start) : error;
      throw new SerializationError(error.code, error.reason, {
        segments: path,
        hint: error.hint,
        line,
        column,
        offset,
      });
    }
  }

  /** @param mark The number by which this value is referred to, if it is. */
  private value(room: number, mark?: number): void {
    const { reader, writer } = this;
    this.start = reader.mark();
    const hasTags = this.route.from.isBinary;
    const target = hasTags ? reader.readReference() : undefined;
    const isMarked = hasTags && target === undefined && reader.beginShared() !== undefined;
    const kind = target === undefined && !isMarked ? reader.peek() : 'reference';
    const holdsValues = kind === 'object' || kind === 'array' || kind === 'set' || kind === 'map';
    if (holdsValues && room <= 0) throw reader.tooDeep();
    const size = kind === 'object' ? this.countKeys(room) : undefined;
    if (size !== undefined) return this.object(size, room, mark);
    if (mark !== undefined) writer.beginShared(mark);
    if (target !== undefined) this.reference(target as number);
    else if (isMarked) this.value(room, this.nextMark());
    else if (kind === 'array' || kind === 'set') this.array(kind === 'set', room);
    else if (holdsValues) this.map(room);
    else copyScalar(kind, reader, writer, this.route);
    if (mark !== undefined) writer.endShared();
  }

  private child(step: PathSegment, room: number): void {
    this.path.push(step);
    this.value(room - 1);
    this.path.pop();
  }

  private array(isSet: boolean, room: number): void {
    const { reader, writer } = this;
    const begin = (): Bookmark => (isSet ? reader.beginSet() : reader.beginArray());
    const size = this.count(() => {
      let index = 0;
      for (const array = begin(); reader.hasItem(array, index); index++) reader.skipAhead(room - 1);
      return index;
    });
    if (isSet) writer.beginSet(size);
    else writer.beginArray(size);
    for (let index = 0, array = begin(); reader.hasItem(array, index); index++)
      this.child(index, room);
    writer.endArray();
  }

  private object(size: number, room: number, mark: number | undefined): void {
    const { reader, writer } = this;
    if (mark === undefined) writer.beginObject(size);
    else writer.beginSharedObject(mark, size);
    const keys = new Set<string>();
    const object = reader.beginObject();
    for (let index = 0, key; (key = reader.nextKey(object, index)) !== undefined; index++) {
      if (keys.has(key)) {
        this.path.push(key);
        throw reader.error('repeated-key', 'The key is repeated');
      }
      keys.add(key);
      // How a record says that a member is absent.
      if (reader.peek() === 'undefined') {
        reader.skip(0);
        continue;
      }
      const escaped = this.route.archive.escapeKey(key);
      this.hasKeyLikeMark ||= escaped !== key && this.marks === 0;
      writer.key(this.marks > 0 ? escaped : key);
      this.child(key, room);
    }
    writer.endObject();
  }

  /** A map with keys that are not text. */
  private map(room: number): void {
    const { reader, writer } = this;
    const eachEntry = (visit: (index: number, part: number) => void): number => {
      let index = 0;
      for (let map = reader.beginMap(), entry; (entry = reader.beginEntry(map, index)); index++) {
        visit(index, 0);
        reader.entryValue(entry);
        visit(index, 1);
        reader.endEntry(entry);
      }
      return index;
    };
    writer.beginMap(this.count(() => eachEntry(() => reader.skipAhead(room - 1))));
    eachEntry((index, part) => {
      if (part === 0) writer.beginEntry();
      this.path.push(index);
      this.child(part, room);
      this.path.pop();
      if (part === 1) writer.endEntry();
    });
    writer.endMap();
  }

  /** How many keys of an object have a value, or `undefined` if a later key is not text. */
  private countKeys(room: number): number | undefined {
    const { reader, route } = this;
    const countAhead = (): number | undefined => {
      let size = 0;
      try {
        const object = reader.beginObject();
        for (let index = 0; reader.nextKey(object, index) !== undefined; index++) {
          if (reader.peek() !== 'undefined') size++;
          reader.skipAhead(room - 1);
        }
        return size;
      } catch (error) {
        if ((error as SerializationError).code === 'type-mismatch') return undefined;
        throw error;
      }
    };
    return route.from.isBinary ? this.lookAhead(countAhead) : this.count(countAhead);
  }

  /** Only CBOR writes a container's size before its content. */
  private count<Size>(countAhead: () => Size): Size | 0 {
    return this.route.to.isBinary ? this.lookAhead(countAhead) : 0;
  }

  private lookAhead<Result>(look: () => Result): Result {
    const start = this.reader.mark();
    const result = look();
    this.reader.seek(start);
    return result;
  }

  private nextMark(): number {
    if (this.hasKeyLikeMark) {
      throw new SerializationError(
        'reference',
        'A shared value follows a key such as $id or $ref, from which its mark could not be told apart in JSON',
      );
    }
    return this.renumber(this.marks++);
  }

  private reference(id: number): void {
    const mark = id + (this.route.from.isSequence ? this.earlierMarks : 0);
    if (mark >= this.marks)
      throw new SerializationError('reference', 'The reference points at no earlier value');
    if (this.renumber(mark) < 0) {
      throw new SerializationError(
        'reference',
        'The reference points into an earlier item, which a sequence cannot do. Convert to one document.',
      );
    }
    this.writer.writeReference(this.renumber(mark));
  }

  /** Numbers run on through an array, and restart in a sequence. */
  private renumber(mark: number): number {
    return mark - (this.route.to.isSequence ? this.earlierMarks : 0);
  }
}
