import {
  type ArchiveSettings,
  type Bookmark,
  type Position,
  positionInText,
  type SerializationError,
} from '@satsuma/core';
import type { Wanted } from '../read/diagnose';
import type { Syntax } from '../read/lenient';
import { JsonReader } from '../read/reader';

/** From this length on, V8 makes a slice point into its parent, which then stays alive. */
const SHORTEST_SLICE = 13;

/** A string equal to `text` that keeps no larger one alive. */
export function detach(text: string): string {
  return text.length < SHORTEST_SLICE ? text : (' ' + text).slice(1);
}

/** Reads the part of a stream that is in memory, and gives positions in the whole stream. */
export class WindowReader extends JsonReader {
  declare readonly text: string;
  /** Where the document being read starts. Below zero if that is before the window. */
  root = 0;

  /**
   * @param start Where the window starts. Before it, `text` only recalls what a diagnosis needs.
   * @param origin The position of `text[start]`.
   */
  constructor(
    text: string,
    settings: ArchiveSettings,
    syntax: Syntax,
    readonly start = 0,
    private readonly origin: Position = {},
  ) {
    super(text, settings, syntax);
  }

  /** The next window: this one from `from` on, and more text. This one can read no more. */
  slide(from: number, pieces: readonly string[]): WindowReader {
    const passed = this.text.slice(0, from);
    const tokens = passed.trimEnd();
    const recalled = tokens.slice(-2) + (tokens.length < from ? ' ' : '');
    // `join` gives a flat string, which is quicker to read than what `+` gives.
    const text = [recalled, this.text.slice(from), ...pieces].join('');
    const { settings, syntax } = this;
    this.release();
    const origin = positionInText(passed.slice(this.start), from - this.start, this.origin);
    const next = new WindowReader(text, settings, syntax, recalled.length, origin);
    next.root = this.root - from + next.start;
    return next;
  }

  /** Whether the value at `from` has a mistake before `to`, whatever comes after that. */
  isMalformed(from: number, to: number): boolean {
    const probe = new JsonReader(this.text.slice(from, to), this.settings, this.syntax);
    try {
      probe.skip(this.settings.maxDepth);
      return false;
    } catch (error) {
      return (error as SerializationError).code === 'syntax';
    } finally {
      probe.release();
    }
  }

  /** The error for a character that is not what the grammar wants. */
  unexpectedAt(at: number, wanted: Wanted): SerializationError {
    this.seek(at);
    return this.unexpected(wanted);
  }

  override locate(bookmark: Bookmark): Position {
    const { start } = this;
    const offset = (bookmark as number) - start;
    return positionInText(this.text.slice(start), offset, this.origin, (this.landmarks ??= []));
  }

  /** What follows a value is the business of the stream. */
  override finish(): void {}

  protected override scanString(): string {
    const value = super.scanString();
    // One that is most of the window keeps little else alive, and may be huge.
    return value.length > 0.9 * this.text.length ? value : detach(value);
  }

  override rootStart(): number {
    return this.root;
  }
}
