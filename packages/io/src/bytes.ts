import { chunksOf, type SaveEachOptions, type Source } from '@satsuma/core';

/** What an `AbortSignal` has to offer. */
export type Signal = NonNullable<SaveEachOptions['signal']>;

/** A source as bytes. A chunk of text may end between the halves of a character, so the first waits. */
export async function* bytesOf(
  source: Source,
  signal: Signal | undefined,
): AsyncGenerator<Uint8Array, void> {
  let held = '';
  for await (const chunk of chunksOf(source, signal)) {
    const text = held + (typeof chunk === 'string' ? chunk : '');
    held = /[\ud800-\udbff]/.exec(text.slice(-1))?.[0] ?? '';
    if (text.length > held.length) yield Buffer.from(text.slice(0, text.length - held.length));
    if (typeof chunk !== 'string') yield chunk;
  }
  if (held) yield Buffer.from(held);
}
