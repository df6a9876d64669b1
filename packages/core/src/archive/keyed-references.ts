import type { PathSegment } from '../base/error';
import { within } from '../base/unwind';
import type { Bookmark, ReferenceId } from './basic-reader';
import type { Reader } from './reader';
import { writtenDepth } from './written-depth';

/** Names an id in a message, unless it is text, which may be a secret. */
export function describeId(id: ReferenceId): string {
  return /^\d{1,15}$/.test(String(id)) ? `id ${id}` : 'id';
}

/** An object with `$id` or `$ref`. */
interface Marked {
  $id?: string;
  $ref?: string;
  $values?: Bookmark;
  start: Bookmark;
  end?: Bookmark;
}

/**
 * Reads references that are spelled `$id`, `$ref` and `$values`. It indexes the document first,
 * since tools that reorder keys can put `$id` last, or a `$ref` before its `$id`.
 */
export class KeyedReferences {
  private readonly byPlace = new Map<Bookmark, Marked>();
  private readonly byId = new Map<ReferenceId, Marked>();
  /** The containers around the value being indexed, each with the time it was opened. */
  private readonly open: { isArray: boolean; since: number }[] = [];
  private readonly firstWanted = new Map<string, number>();
  private clock = 0;
  /** An `$id` among an object's own keys cannot be stepped over, so it is noted as taken. */
  private taken: Marked | undefined;

  constructor(private readonly reader: Reader) {
    const root = reader.mark();
    this.index();
    reader.seek(root);
  }

  readReference(): ReferenceId | undefined {
    const marked = this.byPlace.get(this.reader.mark());
    if (marked?.$ref !== undefined) this.reader.seek(marked.end!);
    return marked?.$ref;
  }

  beginShared(): ReferenceId | undefined {
    const marked = this.byPlace.get(this.reader.mark());
    if (marked === undefined || marked === this.taken) return undefined;
    this.taken = marked;
    if (marked.$values !== undefined) this.reader.seek(marked.$values);
    return marked.$id;
  }

  endShared(id: ReferenceId): void {
    this.taken = undefined;
    this.reader.seek(this.byId.get(id)!.end!);
  }

  findShared(id: ReferenceId): Bookmark | undefined {
    this.taken = undefined;
    return this.byId.get(id)?.start;
  }

  private index(): void {
    const { reader, open } = this;
    const kind = reader.peek();
    if (kind !== 'array' && kind !== 'object') return reader.skip(0);
    // The load that follows holds the exact limit.
    if (open.length >= writtenDepth(reader.settings.maxDepth)) throw reader.tooDeep();
    open.push({ isArray: kind === 'array', since: this.clock++ });
    if (kind === 'object') {
      this.indexObject();
    } else {
      const array = reader.beginArray();
      for (let index = 0; reader.hasItem(array, index); index++) this.indexChild(index);
    }
    open.pop();
  }

  private indexChild(segment?: PathSegment): void {
    try {
      this.index();
    } catch (error) {
      throw within(error, segment);
    }
  }

  private indexObject(): void {
    const { reader } = this;
    const marked: Marked = { start: reader.mark() };
    const object = reader.beginObject();
    let size = 0;
    for (let key; (key = reader.nextKey(object, size)) !== undefined; size++) {
      if (key !== '$id' && key !== '$ref' && key !== '$values') {
        this.indexChild(key);
      } else if (marked[key] !== undefined) {
        this.refuse(`${key} is repeated in one object`);
      } else if (key === '$values') {
        marked.$values = reader.mark();
        this.indexChild();
      } else {
        if (reader.peek() !== 'string') this.refuse(`${key} must be a string`);
        marked[key] = reader.readString();
      }
    }
    const { $id, $ref, $values, start } = marked;
    if ($ref !== undefined && size > 1)
      this.refuse('$ref must be the only key of its object', start);
    if ($values !== undefined && ($id === undefined || size > 2)) {
      this.refuse('$values must have $id beside it and nothing else', start);
    }
    if ($id !== undefined) this.define($id, marked);
    else if ($ref === undefined) return;
    else if (!this.firstWanted.has($ref)) this.firstWanted.set($ref, this.clock);
    marked.end = reader.mark();
    this.byPlace.set(start, marked);
  }

  private define(id: string, marked: Marked): void {
    if (this.byId.has(id)) this.refuse(`The ${describeId(id)} is repeated`, marked.start);
    this.byId.set(id, marked);
    // Reordered keys explain a reference that comes early, but nothing reorders an array.
    const wanted = this.firstWanted.get(id);
    if (wanted !== undefined && this.open.findLast(({ since }) => since < wanted)?.isArray) {
      this.refuse(`The ${describeId(id)} comes after a $ref to it`, marked.start);
    }
  }

  private refuse(reason: string, at?: Bookmark): never {
    throw this.reader.error('reference', reason, at);
  }
}
