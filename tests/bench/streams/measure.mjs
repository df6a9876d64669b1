// Runs one contender on one file, and prints its figures as JSON. Started by run.mjs.
import { contenders } from './contenders.mjs';
import { Digest } from './document.mjs';

const [name, file] = process.argv.slice(2);
const digest = new Digest();
const start = performance.now();
await contenders[name](file, digest);
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ digest, seconds, peak: process.resourceUsage().maxRSS * 1024 }));
