// Streams a generated document through each contender, each in a process of its own.
// Usage: node run.mjs [--size <MB>]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { serializer } from 'satsuma';
import { contenders, OURS } from './contenders.mjs';
import { generate } from './document.mjs';

const MB = 1e6;
const MEASURE = fileURLToPath(new URL('measure.mjs', import.meta.url));

const { values } = parseArgs({ options: { size: { type: 'string', default: '1000' } } });
const size = Number(values.size) * MB;
assert(size > 0, '--size takes a number of megabytes');

const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function compare(file, size) {
  const { bytes, digest } = generate(file, size);
  let ours;
  for (const name of Object.keys(contenders)) {
    const result = JSON.parse(execFileSync(process.execPath, [MEASURE, name, file]));
    assert.deepEqual(result.digest, { ...digest }, `${name} read other rows than were written`);
    if (name === OURS) ours = result.seconds;
    printRow(
      `${Math.round(bytes / MB)} MB`,
      name,
      (bytes / MB / result.seconds).toFixed(1),
      (result.seconds / ours).toFixed(2),
      `${Math.round(result.peak / MB)} MB`,
    );
  }
}

async function timeLongString(length) {
  const chunk = new Uint8Array(1000).fill(0x61);
  const source = ['["', ...Array(Math.ceil(length / chunk.length)).fill(chunk), '"]'];
  const lengths = [];
  const start = performance.now();
  for await (const text of serializer.loadEach(String, source)) lengths.push(text.length);
  const seconds = (performance.now() - start) / 1000;
  assert.deepEqual(lengths, [length]);
  printRow(`${length / MB} MB`, seconds.toFixed(2), (length / MB / seconds).toFixed(1));
}

printRow('Document', 'Reader', 'MB/s', 'Time, relative', 'Peak resident memory');
printRow('--:', '---', '--:', '--:', '--:');
const folder = mkdtempSync(join(tmpdir(), 'satsuma-bench-'));
try {
  for (const part of [size / 10, size]) compare(join(folder, 'orders.json'), part);
} finally {
  rmSync(folder, { recursive: true });
}

console.log();
printRow('One string in 1 KB chunks', 'Seconds', 'MB/s');
printRow('--:', '--:', '--:');
for (const length of [5 * MB, 50 * MB]) await timeLongString(length);
