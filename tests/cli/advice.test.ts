import { expect } from 'chai';
import { hex, useCommand } from './support';

describe("the command's advice", () => {
  const { run } = useCommand();

  const table: [args: string, input: string | Uint8Array, flags: string[]][] = [
    ['check', '{"a": 1,\n\n}', ['--lenient']],
    ['check', '[1, /* two */ 2]', ['--lenient']],
    ['check', '[-Infinity]', ['--lenient']],
    ['check', '{"a": }', []],
    ['check', '[None]', []],
    ['check -f json', '{}\n{}', ['--from jsonl']],
    ['check -f json', '[1] ]', []],
    ['check -f json', hex('a1616101'), ['--from cbor', '--from msgpack']],
    ['check -f cbor', '{"a":1}', ['--from json']],
    ['check -f msgpack', hex('90 90'), ['--from msgpack-seq']],
    ['check', hex('81 a161 01'), ['--from msgpack']],
    ['check --max-depth 2', '[[[1]]]', ['--max-depth']],
    ['convert -t cbor --max-depth 2', '{"a":[[1]]}', ['--max-depth']],
    ['check -f cbor', hex('81 5b0000010000000000'), []],
    ['convert --path a', '{"a":1}', ['--path']],
    ['convert', hex('d855 44 0000c07f'), ['--special-floats']],
  ];
  for (const [args, input, flags] of table)
    it(`is ${flags.join(' or ') || 'none'} for ${args} of ${JSON.stringify(typeof input === 'string' ? input : Buffer.from(input).toString('hex'))}`, () => {
      const { status, err } = run(args, input);
      expect(status).to.equal(1);
      expect(err.match(/--from [a-z-]+|--[a-z-]+/g) ?? [], err).to.deep.equal(flags);
      expect(err).not.to.match(/loadEach|Archive|: true|max[A-Z]/);
    });
});
