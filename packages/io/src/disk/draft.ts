import { randomBytes } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, type FileHandle, open, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileError, ignore } from '../errors';
import type { Ticket } from './order';
import type { Place } from './place';

/** Leaves room in a file name of 255 bytes for what a temporary one adds. */
const LONGEST_STEM = 64;

/** The permissions of the owner, the group and others to write. */
const WRITE_BITS = 0o222;

/** Where a save sends its bytes. */
export interface Output {
  write(chunk: Uint8Array): Promise<void>;
  /** Called after the last chunk, unless the save has failed. */
  commit(): Promise<void>;
  /** Called last, whatever happened. */
  close(): Promise<void>;
}

/** Opens a temporary file that takes the place of a regular one on `commit`. */
export async function openDraft(name: string, place: Place, ticket: Ticket): Promise<Output> {
  const { path, stats: old } = place;
  if (old) await checkWritable(name, old);
  const stem = basename(path).slice(0, LONGEST_STEM);
  const temporary = join(dirname(path), `.${stem}.${randomBytes(6).toString('hex')}.tmp`);
  const explain = (cause: NodeJS.ErrnoException): never => {
    throw (old && explained(name, cause)) ?? cause;
  };
  // Private until it has the old file's permissions.
  const handle = await open(temporary, 'wx', old ? 0o600 : 0o666).catch(explain);
  return {
    write: (chunk) => handle.writeFile(chunk),
    async commit() {
      if (old) await copyPermissions(old, handle);
      await handle.sync();
      await handle.close();
      await ticket.unlessOvertaken(path, () => rename(temporary, path).catch(explain));
      // The new file is in place by now, and some systems cannot sync a directory.
      await syncDirectory(dirname(path)).catch(ignore);
    },
    close: () => handle.close().finally(() => rm(temporary, { force: true })),
  };
}

/** A rename asks only for the folder's permission, so the file's own has to be looked at. */
async function checkWritable(name: string, { mode }: Stats): Promise<void> {
  const cause = await access(name, constants.W_OK).catch((error: NodeJS.ErrnoException) => error);
  // The system lets root write anything, but a file that nobody may write was made so on purpose.
  if (cause ? cause.code === 'ENOENT' : (mode & WRITE_BITS) !== 0) return;
  throw fileError('write', name, `the file is read-only (${cause?.code ?? 'EACCES'})`, {
    cause: cause ?? Object.assign(new Error('permission denied'), { code: 'EACCES', path: name }),
    hint: 'To replace it, make it writable or remove it first.',
  });
}

/** Why a file that may be written cannot be replaced. */
function explained(name: string, cause: NodeJS.ErrnoException): Error | undefined {
  const { code, syscall } = cause;
  if (syscall === 'open' && (code === 'EACCES' || code === 'EROFS')) {
    return fileError('write', name, `its folder is read-only (${code})`, {
      cause,
      hint: 'A save writes a temporary file beside the old one, so the folder must be writable.',
    });
  }
  if (code !== 'EBUSY' || process.platform === 'win32') return undefined;
  const why = 'it is a mount point, such as a bind-mounted file, which cannot be replaced (EBUSY)';
  return fileError('write', name, why, {
    cause,
    hint: 'Mount its folder, and not the file itself.',
  });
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
