import type { SerializationError } from '@satsuma/core';
import type { JsonSyntaxOptions } from '../options';
import { misuse } from './errors';

/** A JSON value that is not a container. */
export type JsonScalar = null | boolean | number | string;

/** What a `JsonParser` calls. Each is called as a method of this object. */
export interface JsonHandlers {
  /** Before the first token. */
  startDocument?(): void;
  /** As soon as the root value is complete. */
  endDocument?(): void;
  startObject?(): void;
  endObject?(): void;
  startArray?(): void;
  endArray?(): void;
  key?(name: string): void;
  /** `value` is what `JSON.parse` gives. `raw` is its text in the input, with every digit. */
  value?(value: JsonScalar, raw: string): void;
  /** Gets the error that the call would otherwise throw. */
  error?(error: SerializationError): void;
}

/** What `JsonParser.events` gives: one for each call of a handler. */
export type JsonEvent =
  | { readonly type: `${'start' | 'end'}${'Document' | 'Object' | 'Array'}` }
  | { readonly type: 'key'; readonly name: string }
  | { readonly type: 'value'; readonly value: JsonScalar; readonly raw: string };

/** The options of `JsonParser`. */
export interface JsonParserOptions extends JsonSyntaxOptions {
  /** Stops at the end of the document, and leaves what follows to the caller. */
  readonly allowTrailing?: boolean;
  /** How deep containers may nest. */
  readonly maxDepth?: number;
  /** The most characters in one string, number or comment. */
  readonly maxTokenSize?: number;
}

const BRACKETS = [
  'startDocument',
  'endDocument',
  'startObject',
  'endObject',
  'startArray',
  'endArray',
] as const;

/** Handlers that add each event to a list. */
export function recorder(events: JsonEvent[]): JsonHandlers {
  return {
    ...Object.fromEntries(BRACKETS.map((type) => [type, () => events.push({ type })])),
    key: (name) => events.push({ type: 'key', name }),
    value: (value, raw) => events.push({ type: 'value', value, raw }),
  };
}

/** Refuses a misspelled handler, which would never be called. The object may keep state too. */
export function checkHandlers(handlers: JsonHandlers): void {
  if (typeof handlers !== 'object' || !handlers) throw misuse('Expected an object of handlers.');
  const names: string[] = [...BRACKETS, 'key', 'value', 'error'];
  const isLiteral = Object.getPrototypeOf(handlers) === Object.prototype;
  for (const [name, handler] of Object.entries(handlers)) {
    const isFunction = typeof handler === 'function';
    if (names.includes(name)) {
      if (!isFunction && handler !== undefined)
        throw misuse(`The handler ${name} must be a function.`);
    } else if (isFunction && isLiteral) {
      throw misuse(`Unknown handler "${name}". The handlers are ${names.join(', ')}.`);
    }
  }
}
