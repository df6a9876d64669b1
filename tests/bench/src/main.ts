import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { chart } from './report/chart';
import { racesWithPeers, sections } from './report/sections';
import { hasCorpus } from './workloads';

const PAGE = 'docs/performance.md';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { write: { type: 'boolean' }, all: { type: 'boolean' } },
});
const names = values.all
  ? Object.keys(sections)
  : positionals.length > 0
    ? positionals
    : ['targets', 'peers', 'graph'];

if (names.some((name) => !Object.hasOwn(sections, name)) || (values.write && !hasCorpus)) {
  console.error(
    `Usage: npm run bench -- [--write] [--all | ${Object.keys(sections).join(' | ')} ...]\n--write updates ${PAGE}, and needs the corpus.`,
  );
  process.exit(2);
}

/** Replaces what stands between a pair of markers in the page. */
function write(name: string, markdown: string) {
  const between = new RegExp(`(?<=<!-- ${name} -->\n)[^]*?(?=<!-- /${name} -->)`);
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(between, () => `\n${markdown}\n\n`),
  );
}

const machine = `Node ${process.versions.node} on ${process.platform} ${process.arch}, ${cpus().length} cores of ${cpus()[0].model.trim()}.`;
console.log(machine);
if (!hasCorpus)
  console.log(
    'Skipped: twitter, citm_catalog and canada, as the corpus is absent. See docs/contributing.md.',
  );

for (const name of names) {
  const markdown = sections[name]();
  console.log(`\n## ${name}\n\n${markdown}`);
  if (values.write) write(name, markdown);
}

if (values.write) {
  write('machine', machine);
  if (names.includes('peers'))
    writeFileSync('docs/performance.svg', chart(Object.values(racesWithPeers())));
  execSync(`npx prettier --write ${PAGE}`);
}
