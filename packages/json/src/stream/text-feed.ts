import {
  type ArchiveSettings,
  type Chunk,
  InputDecoder,
  type SerializationError,
} from '@satsuma/core';
import { Char, codeAt } from '../char';
import type { JsonOptions } from '../options';
import { syntaxOf } from '../read/lenient';
import { Boundary, runEnd } from './boundary';
import { WindowReader } from './window';

/** The most text to hold for one value or token, and the option that says so. */
export interface SizeLimit {
  readonly size: number;
  readonly option: string;
}

/** A malformed value may never seem to end, so one this long is checked before it does. */
const SUSPICIOUS_SIZE = 2 ** 16;

/** No more than this is checked, so that going past the limit takes no second copy of it all. */
const MOST_CHECKED = 2 ** 24;

const NUMBER = /-?\d*(?:\.\d*)?(?:[eE][+-]?\d*)?/y;

/** The length of `true` and the like, by first letter. */
const WORD_LENGTHS: Partial<Record<string, number>> = { t: 4, f: 5, n: 4, N: 3, I: 8 };

/** Decodes chunks and holds their text until a whole value or token is there, in linear time. */
export class TextFeed {
  /** Its text is all that can be read now. */
  window: WindowReader;
  /** The next place in the window. */
  at = 0;
  private readonly decoder: InputDecoder;
  private readonly boundary: Boundary;
  private isLast = false;
  /** Text after the window, all of it part of the unfinished value at `at`. */
  private held: string[] = [];
  /** How much there is of the unfinished value. Zero if there is none. */
  private size = 0;
  private isInWord = false;
  private nextCheck = 0;

  constructor(
    settings: ArchiveSettings,
    options: JsonOptions,
    private readonly limit: SizeLimit,
  ) {
    this.window = new WindowReader('', settings, syntaxOf(options));
    this.decoder = new InputDecoder(options.encoding);
    // A level of the graph can take three here ($values, a map and a pair), and a leaf has its own.
    this.boundary = new Boundary(!!options.lenient, 3 * settings.maxDepth + 8);
  }

  /** Adds input, once the window has been used as far as it can be. Gives its length as text. */
  push(chunk: Chunk, isLast: boolean): number {
    const text = this.decoder.decode(chunk, isLast);
    this.isLast = isLast;
    this.held.push(text);
    if (this.size > 0 && !isLast && !this.decoder.failure) {
      const goesOn = this.isInWord
        ? this.size > WORD_LENGTHS.I! && !/\D/.test(text)
        : this.boundary.resume(text, 0) < 0;
      this.size += text.length;
      const needsNoCheck =
        this.size > this.limit.size ? this.nextCheck === Infinity : !this.isDueForCheck(text);
      if (goesOn && needsNoCheck) return text.length;
    }
    this.window = this.window.slide(this.at, this.held);
    this.at = this.window.start;
    this.held = [];
    this.size = 0;
    return text.length;
  }

  /** Whether no text follows the window. Throws if what follows is not text. */
  isAtEnd(): boolean {
    const { decoder, window } = this;
    const { failure } = decoder;
    if (failure) throw window.error(failure.code, failure.reason, window.text.length, decoder.hint);
    return this.isLast;
  }

  /**
   * Where the value or comment at `at` ends, or -1 if more input has to come. For one that is
   * malformed or cut off, it is a place by which a reader will have refused it.
   */
  valueEnd(): number {
    const { at, window, limit } = this;
    if (this.size > limit.size) throw this.tooLong();
    if (this.size > 0) return -1;
    const { text } = window;
    const code = text.charCodeAt(at);
    this.isInWord =
      code !== Char.OpenBrace &&
      code !== Char.Quote &&
      code !== Char.OpenBracket &&
      code !== Char.Slash;
    const end = this.isInWord ? wordEnd(text, at) : this.boundary.find(text, at);
    const size = (end < 0 ? text.length : end) - at;
    if (size > limit.size) {
      if (this.isMalformed(limit.size)) return at;
      throw this.tooLong();
    }
    if (end >= 0) {
      this.nextCheck = 0;
      return end;
    }
    this.size = size;
    if (this.decoder.failure || this.isDueForCheck(text)) {
      const later = size * (size < SUSPICIOUS_SIZE ? 2 : 8);
      this.nextCheck = size < MOST_CHECKED ? Math.min(later, MOST_CHECKED) : Infinity;
      if (this.isMalformed(size)) return at;
    }
    if (!this.isAtEnd()) return -1;
    this.size = 0;
    return text.length;
  }

  /** A line of JSON Lines that does not end its value is suspicious too. */
  private isDueForCheck(newest: string): boolean {
    const { size } = this;
    return size >= this.nextCheck && (size >= SUSPICIOUS_SIZE || newest.endsWith('\n'));
  }

  private isMalformed(size: number): boolean {
    return this.window.isMalformed(this.at, this.at + Math.min(size, MOST_CHECKED));
  }

  private tooLong(): SerializationError {
    const { size, option } = this.limit;
    return this.window.error(
      'limit',
      `One item or token is longer than the limit of ${size} characters`,
      this.at,
      `If that is expected, raise ${option}.`,
    );
  }
}

/** Where the number or the word such as `true` at `start` ends, or -1 if it may go on. */
function wordEnd(text: string, start: number): number {
  const letter = codeAt(text, start) === Char.Minus ? start + 1 : start;
  const length = codeAt(text, letter) > Char.Nine && WORD_LENGTHS[text[letter]];
  if (length) return letter + length <= text.length ? letter + length : -1;
  const end = runEnd(NUMBER, text, start);
  return end < text.length ? end : -1;
}
