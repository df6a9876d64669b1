// After a deliberate change to the public API: npm run build && npx ts-node tests/api/rewrite.ts
import { writeFileSync } from 'node:fs';
import { readListings } from './listing';

for (const { file, text } of readListings()) text().then((listing) => writeFileSync(file, listing));
