import { chunksOf, type Source } from '@satsuma/core';
import { resolve } from 'node:path';
import { bytesOf, type Signal } from '../bytes';
import { ignore, pathOf, systemError } from '../errors';
import { openDraft, type Output } from './draft';
import { Queues, Ticket } from './order';
import { placeOf } from './place';
import { openSpecial } from './special';

/** Saves to one name wait here until it is known to be a regular file, where tickets take over. */
const saves = /* @__PURE__ */ new Queues();

/**
 * Writes text or bytes to a file, all or nothing: after a crash, a full disk or an error of the
 * source, the old file is whole. It keeps the old file's permissions, and follows a symbolic link.
 * Of two calls for one file, the later wins.
 */
export async function replaceFile(path: string | URL, source: Source): Promise<void> {
  await writeFile(path, source, undefined);
}

/** @internal `replaceFile`, with a signal that also ends a wait for a pipe. */
export async function writeFile(
  path: string | URL,
  source: Source,
  signal: Signal | undefined,
): Promise<void> {
  const name = pathOf(path);
  const refuse = systemError('write', name);
  const ticket = new Ticket();
  const turn = saves.join(resolve(name));
  const found = turn.ready.then(() => placeOf(name));
  found.then(({ isSpecial }) => isSpecial || turn.end(), turn.end);
  let output: Output | undefined;
  const send = async (step: (output: Output) => Promise<void>): Promise<void> => {
    const place = await unlessAborted(found, signal);
    output ??= place.isSpecial ? openSpecial(place) : await openDraft(name, place, ticket);
    await unlessAborted(step(output), place.isSpecial ? signal : undefined);
  };
  try {
    // Opened inside the loop, so that a failure to open closes the source too.
    for await (const chunk of bytesOf(source, signal))
      await send((opened) => opened.write(chunk)).catch(refuse);
    await send((opened) => opened.commit()).catch(refuse);
  } finally {
    await output?.close().catch(ignore);
    turn.end();
    ticket.end();
  }
}

/** Waits as a stream waits for its source, and so fails with the same error on an abort. */
async function unlessAborted<Result>(
  work: Promise<Result>,
  signal: Signal | undefined,
): Promise<Result> {
  if (!signal) return work;
  const settled = work.then(ignore, ignore);
  const next = (): Promise<IteratorResult<never>> =>
    settled.then((value) => ({ done: true, value }));
  await chunksOf({ [Symbol.asyncIterator]: () => ({ next }) }, signal).next();
  return work;
}
