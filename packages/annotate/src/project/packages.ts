import { dirname, join } from 'node:path';
import type TS from 'typescript';
import { ts } from './typescript';

/** What is needed of a package.json. */
export interface Manifest {
  readonly name?: string;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
}

const manifests = new WeakMap<TS.SourceFile, Manifest>();

/** The package.json of the package that a file is in. */
export function manifestOf(file: TS.SourceFile): Manifest {
  if (!manifests.has(file)) manifests.set(file, findManifest(dirname(file.fileName)));
  return manifests.get(file)!;
}

function findManifest(folder: string): Manifest {
  const path = join(folder, 'package.json');
  const manifest = ts.sys.fileExists(path) && ts.readConfigFile(path, ts.sys.readFile).config;
  // One with no name only says which kind of module a folder holds.
  if (manifest?.name) return manifest;
  return folder === dirname(folder) ? {} : findManifest(dirname(folder));
}

/** Whether the classes of a declaration file may have marks, of which it shows no trace. */
export function mayHideMarks(file: TS.SourceFile): boolean {
  if (!file.isDeclarationFile) return false;
  const { name = '', dependencies, peerDependencies } = manifestOf(file);
  const needs = { ...dependencies, ...peerDependencies };
  // Nest calls class-transformer, but has no models of its own.
  return 'satsuma' in needs || ('class-transformer' in needs && !name.startsWith('@nestjs/'));
}
