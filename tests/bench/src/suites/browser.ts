import { buildSync } from 'esbuild';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { timing } from '../measure';
import { workloads } from '../workloads';
import type { Races } from './speed';

declare const bench: typeof import('../browser/page');

function findChromium(): string {
  const onPath = process.env.PATH!.split(delimiter).map((folder) => join(folder, 'chromium'));
  const path = process.env.CHROMIUM ?? onPath.find((candidate) => existsSync(candidate));
  if (!path) throw new Error('Install Chromium, or set CHROMIUM to the path of its executable.');
  return path;
}

/** Times JSON in a blank page of Chromium. */
export async function browser(names: string[]): Promise<{ version: string; races: Races }> {
  const { outputFiles } = buildSync({
    entryPoints: [join(__dirname, '../browser/page.js')],
    bundle: true,
    globalName: 'bench',
    write: false,
  });
  const documents = Object.fromEntries(names.map((name) => [name, workloads[name]().text]));
  const instance = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  try {
    const page = await instance.newPage();
    await page.addScriptTag({ content: `${outputFiles[0].text}\nglobalThis.bench = bench;` });
    const given = { documents, rounds: timing.rounds };
    const races = await page.evaluate((to) => bench.race(to.documents, to.rounds), given);
    return { version: instance.version(), races };
  } finally {
    await instance.close();
  }
}
