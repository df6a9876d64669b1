import {
  type ArchiveSettings,
  type Chunk,
  type ErrorCode,
  type ItemReader,
  type ItemReaderOptions,
  type PathSegment,
  type Reader,
  SerializationError,
} from '@satsuma/core';
import type { JsonOptions } from '../options';
import { Grammar, Step } from './grammar';
import { TextFeed } from './text-feed';

/** Finds the items of a JSON array or sequence. All else is checked token by token and dropped. */
export class JsonItemReader implements ItemReader {
  amongItems: boolean;
  private readonly feed: TextFeed;
  private readonly grammar: Grammar;
  private readonly path: readonly PathSegment[];
  /** How many containers on the way to the items have been entered, and how many are still open. */
  private entered = 0;
  private open = 0;

  constructor(
    settings: ArchiveSettings,
    options: JsonOptions,
    { framing, path, maxItemSize }: ItemReaderOptions,
  ) {
    this.amongItems = framing === 'sequence';
    this.path = path;
    this.feed = new TextFeed(settings, options, { size: maxItemSize, option: 'maxItemSize' });
    this.grammar = new Grammar(this.feed, !!options.lenient, this.amongItems);
  }

  push(chunk: Chunk): void {
    this.feed.push(chunk, false);
  }

  end(): void {
    this.feed.push('', true);
  }

  next(): Reader | undefined {
    const { grammar } = this;
    for (;;) {
      const step = grammar.step();
      if (step === Step.Wait || step === Step.End) return undefined;
      if (step === Step.EndArray || step === Step.EndObject) this.leave();
      else if (this.amongItems) return grammar.take();
      else if (step === Step.Key ? grammar.takeKey() === undefined : !this.approach(step))
        return undefined;
    }
  }

  /** Enters or skips a value that is not an item. Says whether enough of it was there. */
  private approach(step: Step): boolean {
    const { grammar, path, feed } = this;
    const { at } = feed;
    const depth = grammar.path.length;
    const isOnPath = depth === this.open && grammar.path[depth - 1] === path[depth - 1];
    if (isOnPath && depth < this.entered)
      throw this.refuse('repeated-key', 'A key of the path is repeated', depth, at);
    let found = step === Step.Array ? 'an array' : 'an object';
    if (step === Step.Scalar) {
      const reader = grammar.take();
      if (!reader) return false;
      const kind = reader.peek();
      reader.skip(0);
      found = kind === 'null' ? kind : 'a ' + kind;
    } else {
      grammar.enter(step);
    }
    if (!isOnPath) return true;
    const expected = typeof path[depth] === 'string' ? 'an object' : 'an array';
    if (found !== expected) {
      const hint = depth > 0 ? 'Check path.' : "Give its path, or set framing: 'sequence'.";
      throw this.refuse('type-mismatch', `Expected ${expected}, found ${found}`, depth, at, hint);
    }
    this.entered = ++this.open;
    this.amongItems = depth === path.length;
    return true;
  }

  private leave(): void {
    const { open, entered } = this;
    if (this.grammar.path.length >= open) return;
    if (entered <= this.path.length)
      throw this.refuse('missing-key', 'The input has no such path', open, this.feed.at - 1);
    this.open--;
    this.amongItems = false;
  }

  /** An error at the first `depth` steps of the path. */
  private refuse(
    code: ErrorCode,
    reason: string,
    depth: number,
    at: number,
    hint?: string,
  ): SerializationError {
    const segments = this.path.slice(0, depth);
    return new SerializationError(code, reason, { segments, hint, ...this.feed.window.locate(at) });
  }
}
