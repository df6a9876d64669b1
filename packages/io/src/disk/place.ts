import type { Stats } from 'node:fs';
import { readlink, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { ignore } from '../errors';

/** Where the system lists the files that a process has open. `/dev/stdout` is a link into it. */
const OPEN_FILE = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

/** What a path leads to. */
export interface Place {
  /** The real path, at the end of any links. */
  readonly path: string;
  /** None if there is no file yet. */
  readonly stats: Stats | undefined;
  /** Whether it is a file that some process holds open, or a device or a pipe. */
  readonly isSpecial: boolean;
  /** Set if this process holds it open, as it does its standard output. */
  readonly descriptor: number | undefined;
}

/** Looks up a file that need not exist. */
export async function placeOf(name: string): Promise<Place> {
  // First, since it refuses links that go round in a circle.
  const stats = await stat(name).catch(unlessMissing);
  const path = await followLinks(name);
  const [isOpen, owner, number] = (stats && OPEN_FILE.exec(path)) ?? [];
  // Not `process.pid`, which /proc may know under another number in a container.
  const isOwn = isOpen && (!owner || owner === (await readlink('/proc/self')));
  return {
    path,
    stats,
    isSpecial: !!isOpen || (!!stats && !stats.isFile()),
    descriptor: isOwn ? Number(number) : undefined,
  };
}

async function followLinks(path: string): Promise<string> {
  const directory = await realpath(dirname(path));
  const file = join(directory, basename(path));
  const link = OPEN_FILE.test(file) ? undefined : await readlink(file).catch(ignore);
  if (link === undefined) return path.endsWith(sep) ? file + sep : file;
  // Not `join`, which would resolve `..` without looking at the links before it.
  return followLinks(isAbsolute(link) ? link : directory + sep + link);
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
  return undefined;
}
