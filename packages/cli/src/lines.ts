import {
  InputDecoder,
  type ItemReader,
  type Position,
  positionInText,
  type Reader,
  SerializationError,
} from '@satsuma/core';
import type { Options } from './arguments';
import { Refusal } from './refusal';

const LINE = /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g;

/** Holds a sequence of JSON documents to the rule of JSON Lines, by feeding it one line at a time. */
export class OnePerLine implements ItemReader {
  readonly amongItems = true;
  private readonly decoder: InputDecoder;
  /** Lines, or parts of one, that are yet to be fed, the next one last. */
  private pieces: string[] = [];
  private isLast = false;
  private hasEnded = false;
  /** Where the input that has been fed ends. */
  private position: Position = { line: 1, column: 1 };
  /** Of the present line: its first characters, where they are, and whether it has given its item. */
  private opening = '';
  private openingAt: Position = {};
  private hasItem = false;
  private isLineOver = false;

  constructor(
    private readonly items: ItemReader,
    private readonly options: Options,
  ) {
    this.decoder = new InputDecoder(options.encoding);
  }

  push(chunk: string | Uint8Array): void {
    this.pieces = (this.decoder.decode(chunk, this.isLast).match(LINE) ?? []).reverse();
  }

  end(): void {
    this.isLast = true;
    this.push(new Uint8Array(0));
  }

  next(): Reader | undefined {
    for (;;) {
      const reader = this.items.next();
      if (reader) return this.admit(reader);
      if (this.isLineOver) this.endLine();
      if (!this.feed()) return undefined;
    }
  }

  /** Says whether there was anything left to feed. */
  private feed(): boolean {
    const piece = this.pieces.pop();
    if (piece === undefined) return this.feedEnd();
    if (this.opening === '')
      this.openingAt = positionInText(piece, Math.max(0, piece.search(/\S/)), this.position);
    this.opening = (this.opening + piece).trimStart().slice(0, 2);
    this.position = positionInText(piece, piece.length, this.position);
    this.isLineOver = piece.endsWith('\n') || piece.endsWith('\r');
    this.items.push(piece);
    return true;
  }

  private feedEnd(): boolean {
    const { failure } = this.decoder;
    if (failure) throw new SerializationError(failure.code, failure.reason, this.position);
    if (!this.isLast || this.hasEnded) return false;
    this.items.end();
    return (this.hasEnded = true);
  }

  private admit(reader: Reader): Reader {
    if (this.hasItem) {
      const reason = 'A second value starts on this line, and JSON Lines has one on each';
      throw new Refusal('syntax', reason, reader.locate(reader.mark()));
    }
    this.hasItem = true;
    return reader;
  }

  private endLine(): void {
    const isComment = this.options.lenient && this.opening.startsWith('/');
    if (this.opening !== '' && !this.hasItem && !isComment) {
      const reason = 'The value does not end on its line, as it must in JSON Lines';
      const hint = 'If the input is one JSON document, add --from json.';
      throw new Refusal('syntax', reason, { ...this.openingAt, hint });
    }
    this.opening = '';
    this.hasItem = this.isLineOver = false;
  }
}
