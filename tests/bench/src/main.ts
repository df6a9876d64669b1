import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { timing } from './measure';
import { chart } from './report/chart';
import { groupOf, INDIRECT_ROWS, MAIN_ROWS } from './report/comparisons';
import { racesWithPeers } from './report/peers';
import { sections } from './report/sections';
import { hasCorpus, workloads } from './workloads';

const PAGE = 'docs/performance.md';
const ROWS = new Set([...MAIN_ROWS, ...INDIRECT_ROWS].flatMap((row) => [groupOf(row), row.id]));

const USAGE = `Usage: npm run bench -- [options] [section ...]

Sections: ${Object.keys(sections).join(', ')}. The default is main.

  --all            every section
  --row NAME       only these rows: ${[...ROWS].join(', ')}
  --workload TEXT  only the workloads whose names contain this: ${Object.keys(workloads).join('; ')}
  --quick          five rounds
  --cpu            count the process's CPU time, which other programs disturb less than the clock
  --write          update ${PAGE}. It needs the corpus, and takes none of the four above`;

const flag = { type: 'boolean' } as const;
const list = { type: 'string', multiple: true } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    all: flag,
    row: list,
    workload: list,
    quick: flag,
    cpu: flag,
    write: flag,
    help: flag,
  },
});
const names = values.all ? Object.keys(sections) : positionals.length > 0 ? positionals : ['main'];
const selection = { rows: values.row ?? [], workloads: values.workload ?? [] };

const isUnderstood =
  names.every((name) => Object.hasOwn(sections, name)) &&
  selection.rows.every((row) => ROWS.has(row)) &&
  selection.workloads.every((part) => Object.keys(workloads).some((name) => name.includes(part)));
const isFitToPublish = hasCorpus && !(values.row || values.workload || values.quick || values.cpu);
if (values.help || !isUnderstood || (values.write && !isFitToPublish)) {
  console.error(USAGE);
  process.exit(values.help ? 0 : 2);
}
if (values.quick) process.env.BENCH_ROUNDS = String((timing.rounds = 5));
if (values.cpu) process.env.BENCH_CPU = '1';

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
  console.log(`\n## ${name}\n`);
  const markdown = sections[name](selection);
  console.log(markdown);
  if (values.write) write(name, markdown);
}

if (values.write) {
  write('machine', machine);
  if (names.includes('peers'))
    writeFileSync('docs/performance.svg', chart(Object.values(racesWithPeers(selection))));
  execSync(`npx prettier --write ${PAGE}`);
}
