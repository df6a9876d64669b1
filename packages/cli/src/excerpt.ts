import { InputDecoder, type Position, positionInText } from '@satsuma/core';

/** How many characters are shown on each side of the caret. */
const CONTEXT = 38;

/** Characters that take no column of a terminal, and those that take two. */
const NARROW = /\p{Mark}/gu;
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu;

/** The text on each side of a place. */
export interface Surroundings {
  /** The end of the line up to the place, and the start of the rest of it. */
  readonly before: string;
  readonly after: string;
  /** The last character before the place that is not white space, on whichever line. */
  readonly previousToken: string;
}

/** Keeps the recent text of an input that cannot be read twice, to show the line of a mistake. */
export class Excerpt {
  private readonly decoder: InputDecoder;
  private readonly pieces: string[] = [];
  private deferred: readonly Uint8Array[] = [];
  /** Where the first piece starts. */
  private origin: Position = {};

  constructor(encoding: string | undefined) {
    this.decoder = new InputDecoder(encoding);
  }

  add(chunk: Uint8Array): void {
    this.pieces.push(this.decoder.decode(chunk, false));
  }

  /** As `add`, for input that is in memory anyway. It is decoded only if there is a mistake. */
  defer(chunks: readonly Uint8Array[]): void {
    this.deferred = chunks;
  }

  /** Drops all but the newest pieces. */
  keep(count: number): void {
    for (const piece of this.pieces.splice(0, Math.max(0, this.pieces.length - count)))
      this.origin = positionInText(piece, piece.length, this.origin);
  }

  /** The text around a position. Empty if that text is gone. */
  around(line: number, column: number): Surroundings {
    for (const chunk of this.deferred) this.add(chunk);
    let { origin } = this;
    let [before, after, previousToken] = ['', '', ''];
    for (const piece of [...this.pieces, this.decoder.decode(new Uint8Array(0), true)]) {
      const { line: first = 1, column: start = 1 } = origin;
      origin = positionInText(piece, piece.length, origin);
      if (line < first) break;
      const lines = piece.split('\n', line - first + 1);
      const text = line > origin.line! ? '' : lines.pop()!;
      const split = Math.max(0, column - (line === first ? start : 1));
      previousToken = (lines.join('') + text.slice(0, split)).trimEnd().slice(-1) || previousToken;
      before = (before + text.slice(0, split)).slice(-CONTEXT - 1);
      after = (after + text.slice(split)).slice(0, CONTEXT + 1);
    }
    return { before, after, previousToken };
  }
}

/** The line of a place and a caret under it, each after a line break. Empty if there is no text. */
export function withCaret({ before, after }: Surroundings): string {
  if (before + after === '') return '';
  before = printable(before.length > CONTEXT ? '…' + before.slice(2) : before);
  after = printable(after.length > CONTEXT ? after.slice(0, -2) + '…' : after);
  const width = [...before.replace(NARROW, '').replace(WIDE, '  ')].length;
  return `\n  ${(before + after).trimEnd()}\n  ${' '.repeat(width)}^`;
}

/** Text from a file must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[\t\r]/g, ' ').replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, '\ufffd');
}
