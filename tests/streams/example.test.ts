import { decode } from 'cbor-x';
import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { useFolder } from '../io/support';

describe('examples/stream-rows.ts', () => {
  const { at } = useFolder();

  it('streams the rows of a response into a gzipped CBOR file', () => {
    const example = join(__dirname, '../../examples/stream-rows.ts');
    const output = execFileSync(process.execPath, ['-r', 'ts-node/register', example, at('a')]);
    expect(String(output)).to.equal(
      `The response is chunked.\n${at('a')} holds 50000 readings, 12500 of them freezing.\n`,
    );
    const rows = decode(gunzipSync(readFileSync(at('a'))));
    expect(rows[1]).to.deep.equal({ sensor: 's1', at: new Date('2025-01-01T00:01Z'), celsius: -8 });
  });
});
