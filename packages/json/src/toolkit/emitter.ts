import { type Chunk, SerializationError } from '@satsuma/core';
import { Char } from '../char';
import { Grammar, Step } from '../stream/grammar';
import { TextFeed } from '../stream/text-feed';
import { detach } from '../stream/window';
import { ByteCounter } from './byte-counter';
import { below } from './errors';
import type { JsonHandlers, JsonParserOptions, JsonScalar } from './events';

const DEFAULT_MAX_DEPTH = 1000;
const DEFAULT_MAX_TOKEN_SIZE = 2 ** 26;

/** A chunk is decoded in growing pieces: it may be huge, or hold many documents after this one. */
const FIRST_PIECE = 512;
const LONGEST_PIECE = 2 ** 16;

/** Calls the handlers for one document. What they throw passes through; its own error it keeps. */
export class Emitter {
  failure: SerializationError | undefined;
  /** Whether the root value has ended. With `allowTrailing`, the owner calls `endDocument`. */
  isComplete = false;
  private readonly feed: TextFeed;
  private readonly grammar: Grammar;
  private readonly counter: ByteCounter | undefined;
  private isStarted = false;
  /** The key or the scalar that `advance` read, and the scalar's text. */
  private value: JsonScalar = null;
  private raw = '';

  constructor(
    private readonly handlers: JsonHandlers,
    private readonly options: JsonParserOptions,
  ) {
    const { maxDepth = DEFAULT_MAX_DEPTH, maxTokenSize = DEFAULT_MAX_TOKEN_SIZE } = options;
    const settings = { references: false, maxDepth, maxBigIntDigits: 0 };
    this.feed = new TextFeed(settings, options, { size: maxTokenSize, option: 'maxTokenSize' });
    this.grammar = new Grammar(this.feed, !!options.lenient, false);
    if (options.allowTrailing) this.counter = new ByteCounter(options.encoding);
  }

  /** Whether the document is over and the rest of the input is the caller's. */
  get hasStopped(): boolean {
    return this.isComplete && !!this.options.allowTrailing;
  }

  /** Gives how much of the chunk belongs to the document. */
  write(chunk: Chunk): number {
    const { feed, counter } = this;
    let size = counter ? FIRST_PIECE : LONGEST_PIECE;
    for (let start = 0; start < chunk.length && !this.failure;) {
      const end = start + size;
      const piece =
        typeof chunk === 'string' ? chunk.slice(start, end) : chunk.subarray(start, end);
      const length = feed.push(piece, false);
      this.emit();
      if (this.hasStopped) {
        const unused = feed.window.text.length - feed.at;
        const used =
          typeof piece === 'string'
            ? piece.length - unused
            : counter!.count(piece, length - unused);
        return start + used;
      }
      counter?.pass(piece);
      start = end;
      size = Math.min(2 * size, LONGEST_PIECE);
    }
    return chunk.length;
  }

  finish(): void {
    this.feed.push('', true);
    this.emit();
  }

  /** Hands its buffer on to the next document. */
  close(): void {
    this.feed.window.release();
  }

  private emit(): void {
    const { handlers, grammar } = this;
    while (!this.hasStopped) {
      const step = this.advance();
      if (step === Step.Wait || step === Step.End) return;
      if (!this.isStarted) {
        this.isStarted = true;
        handlers.startDocument?.();
      }
      if (step === Step.Key) handlers.key?.(this.value as string);
      else if (step === Step.Scalar) handlers.value?.(this.value, detach(this.raw));
      else if (step === Step.Object) handlers.startObject?.();
      else if (step === Step.EndObject) handlers.endObject?.();
      else if (step === Step.Array) handlers.startArray?.();
      else handlers.endArray?.();
      this.isComplete = grammar.path.length === 0;
      if (this.isComplete && !this.hasStopped) handlers.endDocument?.();
    }
  }

  /** Reads one whole token. */
  private advance(): Step {
    const { grammar } = this;
    let step = Step.Wait;
    try {
      step = grammar.step();
      if (step === Step.Scalar) return this.takeScalar();
      if (step === Step.Array || step === Step.Object) grammar.enter(step);
      if (step !== Step.Key) return step;
      this.value = grammar.takeKey() ?? null;
      return this.value === null ? Step.Wait : step;
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      const isInValue = step === Step.Scalar || grammar.isAtValue;
      const path = isInValue ? grammar.path : grammar.path.slice(0, -1);
      this.failure = below(path, error) as SerializationError;
      return Step.Wait;
    }
  }

  private takeScalar(): Step {
    const { feed } = this;
    const start = feed.at;
    const reader = this.grammar.take();
    if (!reader) return Step.Wait;
    const raw = (this.raw = reader.text.slice(start, feed.at));
    if (reader.text.charCodeAt(start) === Char.Quote) {
      this.value = reader.readString();
    } else {
      const kind = reader.peek();
      reader.skip(0);
      this.value = kind === 'number' ? Number(raw) : kind === 'null' ? null : raw === 'true';
    }
    return Step.Scalar;
  }
}
