import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { env } from './support.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Starts the Chromium that `CHROMIUM` names, or else the first on the `PATH`. */
export function launchChromium() {
  const executablePath =
    env.CHROMIUM ??
    env.PATH.split(delimiter)
      .flatMap((folder) => NAMES.map((name) => join(folder, name)))
      .find((candidate) => existsSync(candidate));
  if (!executablePath)
    throw new Error('Install Chromium, or set CHROMIUM to the path of its executable.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}
