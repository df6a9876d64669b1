// npm run fuzz -- [--runs 1000000] [--seed 1] [json | parser | cbor | msgpack | msgpack-stream | protobuf | yaml | xml ...]
import { parseArgs } from 'node:util';
import { fuzz, targets } from './targets';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '1000000' },
    seed: { type: 'string', default: String(Date.now()) },
  },
});

// Most inputs are refused, and capturing their stacks would take most of the time.
Error.stackTraceLimit = 4;

for (const name of positionals.length > 0 ? positionals : Object.keys(targets)) {
  const { accepted, findings } = fuzz(name, Number(values.runs), Number(values.seed));
  for (const finding of findings) console.log(`${finding}\n`);
  console.log(
    `${name}, seed ${values.seed}: ${findings.length > 0 ? `${findings.length} findings` : `${values.runs} inputs, ${accepted} accepted, no finding`}`,
  );
  if (findings.length > 0) process.exitCode = 1;
}
