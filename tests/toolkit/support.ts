import { JsonParser, JsonParserOptions, SerializationError } from '@satsuma/all';

/** Handlers that note each call, and the notes. */
export function recording() {
  const events: unknown[][] = [];
  const note =
    (type: string) =>
    (...args: unknown[]) =>
      void events.push([type, ...args]);
  const handlers = {
    startDocument: note('('),
    endDocument: note(')'),
    startObject: note('{'),
    endObject: note('}'),
    startArray: note('['),
    endArray: note(']'),
    key: note('key'),
    value: note('value'),
  };
  return { events, handlers };
}

/** All that a parser makes of some chunks. */
export function parse(chunks: Iterable<string | Uint8Array>, options?: JsonParserOptions) {
  const { events, handlers } = recording();
  const parser = new JsonParser(handlers, options);
  let consumed = 0;
  try {
    for (const chunk of chunks) consumed += parser.write(chunk);
    parser.finish();
    return { events, consumed };
  } catch (error) {
    if (!(error instanceof SerializationError)) throw error;
    return { events, error };
  }
}
