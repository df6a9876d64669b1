import type { RecordShape } from '@satsuma/core';
import { Info, Major, Tag } from '../codes';
import type { CborShape } from '../shape';
import { type Layout, recordLayout } from './layout';
import { lastAtOrBefore } from './offsets';
import { StringTables } from './string-tables';

/** A stream remembers no more shared arrays of keys than this from one item to the next. */
const MOST_SHARED_KEYS = 2 ** 16;

/** The keys that a record id was given. */
export class Definition {
  /** The shape that it was first read as, which is nearly always the next one too. */
  readonly shape: RecordShape | undefined;
  readonly layout: Layout;
  /** The one byte that starts an array of all its values, or -1 if that takes more. */
  readonly head: number;
  private others: Map<RecordShape | undefined, Layout> | undefined = undefined;

  /** @param offset Where in the whole input it was defined. */
  constructor(
    readonly offset: number,
    shape: RecordShape | undefined,
    layout: Layout,
  ) {
    this.shape = shape;
    this.layout = layout;
    this.head = layout.size < Info.OneByte ? Major.Array | layout.size : -1;
  }

  layoutFor(shape: RecordShape | undefined): Layout {
    if (shape === this.shape || shape === undefined) return this.layout;
    const others = (this.others ??= new Map([[this.shape, this.layout]]));
    let layout = others.get(shape);
    if (!layout) {
      const keys = this.layout.keys!;
      const isSame =
        keys.length === shape.keys.length && keys.every((key, index) => key === shape.keys[index]);
      others.set(
        shape,
        (layout = isSame ? (shape as CborShape).layout : recordLayout(keys, shape)),
      );
    }
    return layout;
  }
}

/**
 * What earlier bytes mean for later ones: record definitions, marks of shared values and string
 * tables. All are kept by offset, since the reader goes back over bytes after it has looked ahead.
 */
export class History {
  /** For each record id, its definitions in the order of the input. */
  private readonly definitions: Definition[][] = [];
  private marks: number[] = [];
  private keysByMark: Map<number, readonly string[]> | undefined = undefined;
  private tables: StringTables | undefined = undefined;
  /** How many marks came before those in `marks`. */
  private earlierMarks = 0;

  /** Notes a definition, unless it is known, and gives the one that stands. */
  define(id: number, definition: Definition): Definition {
    const all = this.definitions[id - Tag.FirstRecord];
    if (all === undefined) this.definitions[id - Tag.FirstRecord] = [definition];
    else if (all[all.length - 1].offset < definition.offset) all.push(definition);
    else return this.definitionAt(id, definition.offset) ?? definition;
    return definition;
  }

  /**
   * Ends the value of a tag 57342. Each id that had a definition before the tag gets it back.
   * @param outer What `inForceAt` gave at the tag.
   */
  restore(outer: ReadonlyMap<number, Definition>, end: number): void {
    for (const [id, { shape, layout }] of outer) {
      const all = this.definitions[id - Tag.FirstRecord];
      // Of two scopes that end together, the outer one is restored last and wins.
      if (this.definitionAt(id, end)?.layout !== layout && all[all.length - 1].offset <= end)
        all.push(new Definition(end, shape, layout));
    }
  }

  /** The last definition so far of the id that is `index` after the first. */
  latest(index: number): Definition | undefined {
    const all = index < this.definitions.length ? this.definitions[index] : undefined;
    return all?.[all.length - 1];
  }

  /** By id, every definition that is in force at an offset. */
  inForceAt(offset: number): Map<number, Definition> {
    const found = new Map<number, Definition>();
    this.definitions.forEach((_, index) => {
      const definition = this.definitionAt(Tag.FirstRecord + index, offset);
      if (definition) found.set(Tag.FirstRecord + index, definition);
    });
    return found;
  }

  /** Arrays of keys that are shared values, by the number of their mark. */
  get sharedKeys(): Map<number, readonly string[]> {
    return (this.keysByMark ??= new Map());
  }

  get strings(): StringTables {
    return (this.tables ??= new StringTables());
  }

  /** The definition of an id that is in force at an offset. */
  definitionAt(id: number, offset: number): Definition | undefined {
    const all = this.definitions[id - Tag.FirstRecord];
    if (all === undefined) return undefined;
    const latest = all[all.length - 1];
    return latest.offset <= offset
      ? latest
      : all[lastAtOrBefore(all.length, (index) => all[index].offset, offset)];
  }

  /** Notes the tag 28 at an offset, and gives its number. */
  noteMark(offset: number): number {
    const { marks } = this;
    const isNew = marks.length === 0 || marks[marks.length - 1] < offset;
    return (
      this.earlierMarks +
      (isNew
        ? marks.push(offset) - 1
        : lastAtOrBefore(marks.length, (index) => marks[index], offset))
    );
  }

  offsetOfMark(id: number): number | undefined {
    return this.marks[id - this.earlierMarks];
  }

  /** Between the items of a stream: keeps only what later items may use. */
  nextItem(restartMarks: boolean): void {
    this.earlierMarks = restartMarks ? 0 : this.earlierMarks + this.marks.length;
    if (this.marks.length > 0) this.marks = [];
    if (restartMarks || (this.keysByMark?.size ?? 0) > MOST_SHARED_KEYS)
      this.keysByMark = undefined;
    this.tables?.forgetEnded();
    for (const all of this.definitions) if (all?.length > 1) all.splice(0, all.length - 1);
  }
}
