// Compares the command with `tsc --noEmit` on 1,000 generated classes, in processor time.
// Run: npm run build && npx ts-node tests/annotate/timing.ts
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { Generator } from './generate';
import { projectWith } from './support';

const files = new Generator(1, 1000, 200).files();
const project = projectWith(
  {
    ...files,
    'meter.cjs':
      "process.on('exit', () => console.log(`\\n${JSON.stringify(process.cpuUsage())}`));",
  },
  { noEmit: true },
);

function seconds(...command: string[]) {
  const args = ['--require', './meter.cjs', ...command];
  const { status, stdout, stderr } = spawnSync('node', args, {
    cwd: project.folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error((stderr + stdout).slice(0, 2000));
  const { user, system } = JSON.parse(stdout.trimEnd().split('\n').at(-1)!);
  return +((user + system) / 1e6).toFixed(2);
}

const tsc = project.require.resolve('typescript/lib/tsc.js');
const annotate = [join(__dirname, '../../dist/cli/index.js'), 'annotate'];
console.table({
  'tsc --noEmit, before': seconds(tsc),
  'satsuma annotate': seconds(...annotate),
  'satsuma annotate --check': seconds(...annotate, '--check'),
  'tsc --noEmit, after': seconds(tsc),
});
