import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import type TS from 'typescript';
import { ProjectError } from './typescript';

/**
 * Replaces files by their new text. Every new file is written in full beside the old one before
 * the first is renamed, so a full disk or a read-only file changes nothing.
 */
export function writeFiles(texts: ReadonlyMap<TS.SourceFile, string>): void {
  const drafts = new Map<string, string>();
  try {
    for (const [file, text] of texts) {
      const path = fs.realpathSync(file.fileName);
      const draft = `${path}.${randomUUID()}.tmp`;
      const { mode, uid, gid } = fs.statSync(path);
      if (!(mode & 0o222)) throw new Error(`${path} is read-only.`);
      const bytes = encodeLike(path, file.text, text);
      drafts.set(draft, path);
      fs.writeFileSync(draft, bytes, { flag: 'wx', mode });
      fs.chmodSync(draft, mode);
      if (process.getuid?.() === 0) fs.chownSync(draft, uid, gid);
    }
  } catch (error) {
    for (const draft of drafts.keys()) fs.rmSync(draft, { force: true });
    throw new ProjectError((error as Error).message);
  }
  for (const [draft, path] of drafts) fs.renameSync(draft, path);
}

const ENCODINGS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
];

/** Encodes `text` in the way that gives the file's present bytes for `oldText`. */
function encodeLike(path: string, oldText: string, text: string): Buffer {
  const present = fs.readFileSync(path);
  const encode = ENCODINGS.find((candidate) => candidate(oldText).equals(present));
  if (!encode) throw new Error(`${path} is not valid UTF-8 or UTF-16, or has just been changed.`);
  return encode(text);
}
