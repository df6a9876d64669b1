import { readFileSync } from 'node:fs';

const { exports } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url)));

export default {
  name: 'Satsuma',
  // The published declarations, so that the reference shows exactly what a user can import.
  entryPoints: Object.values(exports).flatMap(({ types }) => (types ? `../../${types}` : [])),
  tsconfig: 'tsconfig.json',
  out: '../../build/api',
  readme: 'none',
  disableSources: true,
  excludeExternals: true,
  excludePrivate: true,
  // Helper types appear in signatures without being exported, on purpose.
  validation: { notExported: false },
};
