import { chunksOf, type Source } from '@satsuma/core';
import { randomBytes } from 'node:crypto';
import type { Stats } from 'node:fs';
import { type FileHandle, open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { pathOf, systemError } from './errors';

/** Leaves room in a file name of 255 bytes for what a temporary one adds. */
const LONGEST_STEM = 64;

/** A file that is being written. */
interface Draft {
  readonly handle: FileHandle;
  commit(): Promise<void>;
  discard(): Promise<void>;
}

/**
 * Writes text or bytes to a file, all or nothing: after a crash, a full disk or an error of the
 * source, the old file is whole. It keeps the old file's permissions, and follows a symbolic link.
 */
export async function replaceFile(path: string | URL, source: Source): Promise<void> {
  const name = pathOf(path);
  const refuse = systemError('write', name);
  let draft: Draft | undefined;
  try {
    // Opened inside the loop, so that a failure to open closes the source too.
    for await (const chunk of bytesOf(source)) {
      draft ??= await openDraft(name).catch(refuse);
      await draft.handle.writeFile(chunk).catch(refuse);
    }
    draft ??= await openDraft(name).catch(refuse);
    await draft.commit().catch(refuse);
  } catch (error) {
    await draft?.discard().catch(ignore);
    throw error;
  }
}

/** A chunk of text may end between the halves of a character, so the first half waits. */
async function* bytesOf(source: Source): AsyncGenerator<Uint8Array, void> {
  let held = '';
  for await (const chunk of chunksOf(source)) {
    const text = held + (typeof chunk === 'string' ? chunk : '');
    held = /[\ud800-\udbff]/.exec(text.slice(-1))?.[0] ?? '';
    if (text.length > held.length) yield Buffer.from(text.slice(0, text.length - held.length));
    if (typeof chunk !== 'string') yield chunk;
  }
  if (held) yield Buffer.from(held);
}

async function openDraft(path: string): Promise<Draft> {
  const old = await stat(path).catch(unlessMissing);
  if (old && !old.isFile()) {
    // A device or a pipe must stay what it is.
    const handle = await open(path, 'w');
    return { handle, commit: () => handle.close(), discard: () => handle.close() };
  }
  const target = await followLinks(path);
  const stem = basename(target).slice(0, LONGEST_STEM);
  const temporary = join(dirname(target), `.${stem}.${randomBytes(6).toString('hex')}.tmp`);
  // Private until it has the old file's permissions.
  const handle = await open(temporary, 'wx', old ? 0o600 : 0o666);
  return {
    handle,
    async commit() {
      if (old) await copyPermissions(old, handle);
      await handle.sync();
      await handle.close();
      await rename(temporary, target);
      // The new file is in place by now, and some systems cannot sync a directory.
      await syncDirectory(dirname(target)).catch(ignore);
    },
    discard: () => handle.close().finally(() => rm(temporary, { force: true })),
  };
}

/** The real path of a file that need not exist, also at the end of a chain of links. */
async function followLinks(path: string): Promise<string> {
  const directory = await realpath(dirname(path));
  const file = join(directory, basename(path));
  const link = await readlink(file).catch(ignore);
  if (link === undefined) return path.endsWith(sep) ? file + sep : file;
  // Not `join`, which would resolve `..` without looking at the links before it.
  return followLinks(isAbsolute(link) ? link : directory + sep + link);
}

async function copyPermissions({ uid, gid, mode }: Stats, handle: FileHandle): Promise<void> {
  // Only root may give a file away, but any member may give it to a group.
  await handle
    .chown(uid, gid)
    .catch(() => handle.chown(-1, gid))
    .catch(ignore);
  // File systems without permissions refuse even a change to the same ones.
  if ((await handle.stat()).mode !== mode) await handle.chmod(mode & 0o7777);
}

async function syncDirectory(path: string): Promise<void> {
  const directory = await open(path, 'r');
  await directory.sync().finally(() => directory.close());
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
  return undefined;
}

function ignore(): undefined {
  return undefined;
}
