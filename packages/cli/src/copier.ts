import {
  type Bookmark,
  type PathSegment,
  type Position,
  type Reader,
  type ReferenceId,
  SerializationError,
  type Writer,
} from '@satsuma/core';
import { Refusal } from './refusal';
import type { Route } from './route';
import { copyScalar } from './scalars';
import { Sharing } from './sharing';

/** Copies values from a reader to a writer token by token, so that no digit or key order is lost. */
export class Copier {
  private reader!: Reader;
  private writer!: Writer;
  private path: PathSegment[] = [];
  private start: Bookmark = 0;
  private readonly sharing: Sharing;

  constructor(private readonly route: Route) {
    this.sharing = new Sharing(route);
  }

  /** Copies one document or item, which `path` leads to. */
  copy(reader: Reader, writer: Writer, path: PathSegment[]): void {
    [this.reader, this.writer, this.path, this.start] = [reader, writer, path, reader.mark()];
    try {
      this.sharing.begin(reader);
      this.value(this.route.options.maxDepth - path.length);
    } catch (error) {
      throw this.placed(error instanceof RangeError ? new Refusal('limit', error.message) : error);
    }
  }

  /** Gives an error the path, and the place of the value that was being copied if it has none. */
  private placed(error: unknown): unknown {
    if (!(error instanceof SerializationError)) return error;
    const { line, column, offset } =
      (error.line ?? error.offset) === undefined ? this.reader.locate(this.start) : error;
    const details = { segments: this.path, hint: error.hint, line, column, offset };
    const Class = error instanceof Refusal ? Refusal : SerializationError;
    return new Class(error.code, error.reason, details);
  }

  /**
   * @param room How many more levels of containers there may be.
   * @param mark The number by which this value is referred to, if it is.
   */
  private value(room: number, mark?: number): void {
    const { reader, writer, sharing } = this;
    this.start = reader.mark();
    const target = sharing.isOn ? reader.readReference() : undefined;
    const id = sharing.isOn && target === undefined ? reader.beginShared() : undefined;
    const kind = target === undefined && id === undefined ? reader.peek() : 'reference';
    const holdsValues = kind === 'object' || kind === 'array' || kind === 'set' || kind === 'map';
    if (holdsValues && room <= 0) throw this.tooDeep();
    const size = kind === 'object' ? this.countKeys(room) : undefined;
    if (size !== undefined) return this.object(size, room, mark);
    if (mark !== undefined) writer.beginShared(mark);
    if (target !== undefined) this.reference(target, room);
    else if (id !== undefined) this.shared(id, room);
    else if (kind === 'array' || kind === 'set') this.array(kind === 'set', room);
    else if (holdsValues) this.map(room);
    else copyScalar(kind, reader, writer, this.route);
    if (mark !== undefined) writer.endShared();
  }

  /** A marked value. If a reference to it came first, it has been copied there. */
  private shared(id: ReferenceId, room: number): void {
    const number = this.sharing.numberOf(id);
    if (number === undefined) {
      this.value(room, this.sharing.add(id));
    } else {
      this.skipAhead(room);
      this.writer.writeReference(number);
    }
    this.reader.endShared(id);
  }

  /** As `load` does, it fetches a value that has not been met from where that stands. */
  private reference(id: ReferenceId, room: number): void {
    const { reader, sharing } = this;
    const number = sharing.numberOf(id);
    if (number !== undefined) return this.writer.writeReference(number);
    const [place, back] = [reader.findShared(id), reader.mark()];
    if (place === undefined) throw sharing.dangling();
    reader.seek(place);
    this.value(room);
    reader.seek(back);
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
      for (const array = begin(); reader.hasItem(array, index); index++) this.skipAhead(room - 1);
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
      const dataKey = this.dataKey(key);
      if (dataKey === undefined) {
        reader.skip(0);
        continue;
      }
      this.start = reader.mark();
      writer.key(this.sharing.outputKey(dataKey, reader));
      this.child(key, room);
    }
    writer.endObject();
  }

  /** `undefined` for an entry that is no data: a mark, or how a record says that a member is absent. */
  private dataKey(key: string): string | undefined {
    return this.reader.peek() === 'undefined' ? undefined : this.sharing.dataKey(key);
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
    writer.beginMap(this.count(() => eachEntry(() => this.skipAhead(room - 1))));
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
        for (let index = 0, key; (key = reader.nextKey(object, index)) !== undefined; index++) {
          if (this.dataKey(key) !== undefined) size++;
          this.skipAhead(room - 1);
        }
        return size;
      } catch (error) {
        if ((error as SerializationError).code === 'type-mismatch') return undefined;
        throw error;
      }
    };
    return route.from.syntax.isBinary ? this.lookAhead(countAhead) : this.count(countAhead);
  }

  /** Only a binary format writes a container's size before its content. */
  private count<Size>(countAhead: () => Size): Size | 0 {
    return this.route.to.syntax.isBinary ? this.lookAhead(countAhead) : 0;
  }

  private lookAhead<Result>(look: () => Result): Result {
    const start = this.reader.mark();
    const result = look();
    this.reader.seek(start);
    return result;
  }

  /** Depth is the only limit that skipping can meet. */
  private skipAhead(room: number): void {
    try {
      // A shared array takes two levels where it is spelled with keys. The copy holds the exact limit.
      this.reader.skipAhead(this.route.options.references ? 2 * room + 1 : room);
    } catch (error) {
      throw error instanceof SerializationError && error.code === 'limit'
        ? this.tooDeep(error)
        : error;
    }
  }

  private tooDeep({ line, column, offset }: Position = {}): Refusal {
    const reason = `The nesting is deeper than the limit of ${this.route.options.maxDepth}`;
    const hint = 'If that is expected, raise --max-depth.';
    return new Refusal('limit', reason, { line, column, offset, hint });
  }
}
