import { readFileSync } from 'node:fs';

/** A whole program from the docs, with the output that they show for it. */
export interface Sample {
  page: string;
  line: number;
  code: string;
  output: string;
  legacy: boolean;
}

/** Part of a file that is run by other tests. */
export interface Excerpt {
  page: string;
  line: number;
  code: string;
  file: string;
}

/** Finds the code in a Markdown page. docs/contributing.md describes the conventions. */
export function samplesOf(page: string, path: string) {
  const text = readFileSync(path, 'utf8');
  const samples: Sample[] = [];
  const excerpts: Excerpt[] = [];
  for (const match of text.matchAll(/^```(\w*)(.*)\n([^]*?)^```$/gm)) {
    const [, language, flags, code] = match;
    const line = text.slice(0, match.index).split('\n').length;
    const file = /\bfrom=(\S+)/.exec(flags)?.[1];
    if (file) excerpts.push({ page, line, code, file });
    else if (language === 'text' && flags.includes('output')) samples.at(-1)!.output += code;
    else if (!['ts', 'js', 'typescript', 'javascript'].includes(language)) continue;
    else if (flags.includes('continued')) samples.at(-1)!.code += code;
    else samples.push({ page, line, code, output: '', legacy: flags.includes('legacy') });
  }
  return { samples, excerpts };
}
