import {
  type ArchiveSettings,
  type Bookmark,
  type Position,
  positionInText,
  Reader,
  type SerializationError,
} from '@satsuma/core';
import { Char, codeAt, isDigit } from '../char';
import { POWERS_OF_TEN } from '../exact-arithmetic';
import { nearestDouble } from './decimal';
import type { Wanted } from './diagnose';
import {
  type JsonSource,
  numberEnd,
  stringEnd,
  syntaxError,
  unexpectedAt,
  wordEnd,
  wordInNumber,
} from './lexemes';
import type { Syntax } from './lenient';
import { borrow, recycle, type Units } from './units';

/** A look-ahead jumps to and fro, and would use little of a whole window. */
const AFTER_A_JUMP = 256;

/** Past this many characters of a string, the engine is quicker than a loop. */
const SHORT_STRING = 200;

const FEW_ESCAPES = 4;

/** The tokens of JSON text, by quick paths. Whatever is unusual goes to the rules of lexemes.ts. */
export abstract class JsonScanner extends Reader implements JsonSource {
  protected at = 0;
  /**
   * `codes` holds the text from `base` to `limit`. A quick path that meets the zero at its end
   * gives up, and a slower one that works on the text itself takes over.
   */
  protected readonly codes: Uint16Array;
  protected base = 0;
  protected limit: number;
  protected readonly view: DataView;
  private units: Units | undefined;
  protected landmarks: Position[] | undefined;

  constructor(
    readonly text: string,
    settings: ArchiveSettings,
    protected readonly syntax: Syntax,
  ) {
    super(settings);
    const units = (this.units = borrow());
    this.limit = units.fill(text, 0);
    this.codes = units.codes;
    this.view = units.view;
  }

  /** Hands the reader's buffer on. After this it can only `mark` and `locate`. */
  release(): void {
    if (this.units) recycle(this.units);
    this.units = undefined;
  }

  mark(): number {
    this.next();
    return this.at;
  }

  seek(bookmark: Bookmark): void {
    const at = (this.at = bookmark as number);
    if (at < this.base || at > this.limit) this.moveWindow(at, AFTER_A_JUMP);
  }

  private moveWindow(at: number, size?: number): void {
    // After `release` the buffer may be another reader's, and only `mark` is still called.
    if (!this.units) return;
    this.base = at;
    this.limit = this.units.fill(this.text, at, size);
  }

  locate(bookmark: Bookmark): Position {
    return positionInText(this.text, bookmark as number, {}, (this.landmarks ??= []));
  }

  /** Passes over white space, and gives the character after it. */
  protected next(): Char {
    const code = this.codes[this.at - this.base];
    return code > Char.Space && code !== Char.Slash ? code : this.skipSpace();
  }

  private skipSpace(): Char {
    const { text, codes } = this;
    while (this.units) {
      let index = this.at - this.base;
      let code = codes[index];
      while (
        code === Char.Space ||
        code === Char.LineFeed ||
        code === Char.Tab ||
        code === Char.Return
      )
        code = codes[++index];
      const at = (this.at = this.base + index);
      if (at >= text.length) break;
      if (at >= this.limit) {
        this.moveWindow(at);
        continue;
      }
      const { lenient } = this.syntax;
      const end = code === Char.Slash && lenient ? lenient.commentEnd(text, at) : -1;
      if (end < 0) return code;
      this.seek(end);
    }
    return Char.End;
  }

  /** Takes the string whose opening quote is next. */
  protected scanString(): string {
    const start = this.at + 1;
    const end = this.plainRunEnd(start);
    if (this.codes[end - this.base] !== Char.Quote) return this.scanLongerString(start, end);
    this.at = end + 1;
    return this.text.slice(start, end);
  }

  /** Where the characters that a string holds as they are end, or else where the loop gives up. */
  private plainRunEnd(start: number): number {
    const { codes, base } = this;
    const stop = start - base + SHORT_STRING;
    let at = start - base;
    for (; at < stop; at++) {
      const code = codes[at];
      if (code === Char.Quote || code === Char.Backslash || code < Char.Space) break;
    }
    return base + at;
  }

  /** A string that is long, leaves the window or has escapes. A few simple ones are undone here. */
  private scanLongerString(start: number, end: number): string {
    const { text } = this;
    let value = text.slice(start, end);
    for (let escapes = 0; codeAt(text, end) !== Char.Quote; escapes++) {
      const isSimple =
        codeAt(text, end) === Char.Backslash && escapes < FEW_ESCAPES && end + 2 <= this.limit;
      const unescaped = isSimple && unescape(codeAt(text, end + 1));
      if (!unescaped) return this.scanByEngine(end);
      value += unescaped + text.slice(end + 2, (end = this.plainRunEnd(end + 2)));
    }
    this.seek(end + 1);
    return value;
  }

  /** The engine is faster on long strings and on many escapes. Its errors are not ours, though. */
  private scanByEngine(from: number): string {
    const { text, at } = this;
    let end = text.indexOf('"', from);
    while (end > 0 && isEscaped(text, end)) end = text.indexOf('"', end + 1);
    try {
      const value = JSON.parse(text.slice(at, end + 1));
      this.seek(end + 1);
      return value;
    } catch (error) {
      this.skipString();
      throw error;
    }
  }

  /** Checks the string whose opening quote is next, and passes over it. */
  protected skipString(): void {
    const at = this.plainRunEnd(this.at + 1);
    this.seek(codeAt(this.text, at) === Char.Quote ? at + 1 : stringEnd(this, at));
  }

  /**
   * Takes the number that is next if it is of the usual kind: an integer of up to 15 digits, or a
   * fraction of up to 19 with no exponent. Otherwise takes nothing and gives NaN.
   */
  protected scanUsualNumber(): number {
    const { codes, base } = this;
    let at = this.at - base;
    let code = codes[at];
    const isNegative = code === Char.Minus;
    if (isNegative) code = codes[++at];
    const first = at;
    let value = 0;
    if (code === Char.Zero) code = codes[++at];
    else for (; isDigit(code); code = codes[++at]) value = value * 10 + (code - Char.Zero);
    if (at === first || value >= 1e15) return NaN;

    if (code === Char.Dot) {
      const point = at;
      for (code = codes[++at]; isDigit(code) && value < 1e14; code = codes[++at]) {
        value = value * 10 + (code - Char.Zero);
      }
      const headEnd = at;
      let tail = 0;
      for (; isDigit(code) && at < headEnd + 4; code = codes[++at])
        tail = tail * 10 + (code - Char.Zero);
      const scale = at - point - 1;
      if (scale === 0 || scale >= POWERS_OF_TEN.length) return NaN;
      value =
        at === headEnd
          ? value / POWERS_OF_TEN[scale]
          : nearestDouble(value, tail, at - headEnd, scale);
    }
    const goesOn = code === Char.LowerE || code === Char.UpperE || code === 0 || isDigit(code);
    if (goesOn || value !== value) return NaN;
    this.at = base + at;
    return isNegative ? -value : value;
  }

  /** Checks the number that is next, passes over it and gives where it started. */
  protected skipNumber(): number {
    const { text, at: start } = this;
    const word = wordInNumber(text, start);
    if (word >= 0 && !this.syntax.lenient) throw unexpectedAt(this, word, 'a value');
    this.seek(
      word < 0
        ? numberEnd(this, start)
        : wordEnd(this, word, text[word] === 'I' ? 'Infinity' : 'NaN'),
    );
    return start;
  }

  /** Passes over a word such as `true`, whose first letter is next and whose next three are given. */
  protected takeWord(word: string, second: number, third: number, fourth: number): void {
    const { codes } = this;
    const at = this.at - this.base;
    const isWhole = codes[at + 1] === second && codes[at + 2] === third && codes[at + 3] === fourth;
    if (isWhole && (word.length === 4 || codes[at + 4] === Char.LowerE)) this.at += word.length;
    else this.seek(wordEnd(this, this.at, word));
  }

  /** Where the root value starts. */
  rootStart(): number {
    const { at } = this;
    this.seek(0);
    const start = this.mark();
    this.seek(at);
    return start;
  }

  /** The error for a next character that is not what the grammar wants. */
  protected unexpected(wanted: Wanted): SerializationError {
    const { text, at } = this;
    const { lenient } = this.syntax;
    if (lenient && text[at] === '/') return syntaxError(this, ...lenient.commentMistake(text, at));
    return unexpectedAt(this, at, wanted);
  }
}

/** What a backslash and this character stand for, if they are one of the usual escapes. */
function unescape(code: Char): string | false {
  if (code === Char.Quote || code === Char.Backslash || code === Char.Slash)
    return String.fromCharCode(code);
  return code === Char.LowerN ? '\n' : code === Char.LowerT && '\t';
}

function isEscaped(text: string, quote: number): boolean {
  let at = quote;
  while (text.charCodeAt(at - 1) === Char.Backslash) at--;
  return (quote - at) % 2 === 1;
}
