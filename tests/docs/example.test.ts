import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

describe('examples/orders.ts', () => {
  it('saves to both formats, loads back and shows a refusal', () => {
    const output = execFileSync(
      process.execPath,
      ['-r', 'ts-node/register', 'examples/orders.ts'],
      { cwd: join(__dirname, '../..'), encoding: 'utf8' },
    );
    expect(output).to.include('"order_id": "9007199254740993"');
    expect(output).to.include('of CBOR, with a total of 19.47');
    expect(output).to.include('found a string at $.lines[0].quantity (line 8, column 19)');
    expect(output).not.to.include('4111');
  });
});
