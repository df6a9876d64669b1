import {
  asBytes,
  checkOptions,
  chunksOf,
  type OptionRules,
  type SaveEachOptions,
  SerializationError,
  type Source,
} from '@satsuma/core';
import { SYNTAX_RULES } from '../options';
import { Emitter } from './emitter';
import { misuse } from './errors';
import {
  checkHandlers,
  type JsonEvent,
  type JsonHandlers,
  type JsonParserOptions,
  recorder,
} from './events';

/**
 * A parser that is fed chunks of JSON, which may end anywhere, and calls a handler for each token.
 * @example
 * const parser = new JsonParser({ key: (name) => console.log(name) });
 * parser.write('{"pri');
 * parser.write('ce":1.5}');
 */
export class JsonParser {
  private readonly options: JsonParserOptions;
  private emitter: Emitter;
  private isBusy = false;
  private isFinished = false;

  constructor(
    private readonly handlers: JsonHandlers = {},
    options?: JsonParserOptions,
  ) {
    checkHandlers(handlers);
    checkOptions(options, parserRules());
    this.options = { ...options };
    this.emitter = new Emitter(handlers, this.options);
  }

  /** The events of a source, which is read only as they are asked for, and closed afterwards. */
  static events(
    source: Source,
    options: JsonParserOptions & { readonly signal?: SaveEachOptions['signal'] } = {},
  ): AsyncGenerator<JsonEvent, void> {
    checkOptions(options, { ...parserRules(), signal: 'object' });
    const { signal, ...rest } = options;
    const events: JsonEvent[] = [];
    const parser = new JsonParser({ ...recorder(events), error() {} }, rest);
    return parser.pull(chunksOf(source, signal), events);
  }

  /**
   * Parses the next chunk, which may be overwritten afterwards. Gives how many of its bytes or
   * characters were consumed: all, unless `allowTrailing` is on and the document has ended.
   */
  write(chunk: string | Uint8Array | ArrayBuffer): number {
    const input = typeof chunk === 'string' ? chunk : asBytes(chunk);
    if (input === undefined) throw misuse('Expected a chunk of text or bytes.');
    if (this.isFinished && !this.emitter.failure)
      throw misuse('The input is finished. For another document, call reset().');
    return this.run((emitter) => emitter.write(input)) ?? 0;
  }

  /** Says that no more input comes. Fails if the document is not complete. */
  finish(): void {
    this.run((emitter) => {
      this.isFinished = true;
      emitter.finish();
    });
  }

  /** Forgets the input and any error, for a new document. */
  reset(): void {
    this.checkIdle();
    this.emitter.close();
    this.emitter = new Emitter(this.handlers, this.options);
    this.isFinished = false;
  }

  private run<Result>(step: (emitter: Emitter) => Result): Result | undefined {
    this.checkIdle();
    const { emitter, handlers } = this;
    if (emitter.hasStopped && !emitter.failure) return undefined;
    if (!emitter.failure) {
      this.isBusy = true;
      try {
        const result = step(emitter);
        // Nothing more is read, so this handler is free to call `reset`.
        this.isBusy = false;
        if (emitter.hasStopped) handlers.endDocument?.();
        if (!emitter.failure) return result;
      } catch (cause) {
        this.isBusy = false;
        const reason = 'A handler threw, so events were lost. Call reset().';
        emitter.failure = new SerializationError('user-code', reason, { cause });
        throw cause;
      }
    }
    if (!handlers.error) throw emitter.failure;
    handlers.error(emitter.failure);
    return undefined;
  }

  private checkIdle(): void {
    if (this.isBusy) throw misuse('A handler cannot call the parser that is calling it.');
  }

  private async *pull(
    chunks: AsyncIterable<string | Uint8Array>,
    events: JsonEvent[],
  ): AsyncGenerator<JsonEvent, void> {
    const { emitter } = this;
    for await (const chunk of chunks) {
      this.write(chunk);
      for (const event of events.splice(0)) yield event;
      if (emitter.failure || emitter.hasStopped) break;
    }
    this.finish();
    yield* events;
    if (emitter.failure) throw emitter.failure;
  }
}

/** A function, since a bundler would keep a constant that spreads another. */
function parserRules(): OptionRules<JsonParserOptions> {
  return { ...SYNTAX_RULES, allowTrailing: 'boolean', maxDepth: 'count', maxTokenSize: 'count' };
}
