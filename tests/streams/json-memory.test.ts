import { JsonParser, Serialize, serializer } from '@satsuma/all';
import { expect } from 'chai';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

function memoryInUse() {
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

@Serialize()
class Entry {
  code = '';
}

/** Each chunk holds a thousand records, and is about 32 KB. */
function* records(thousands: number, start = '[', end = ']') {
  const chunk = Buffer.from('{"code":"abcdefghijklmnopqrst"},'.repeat(1000));
  yield start;
  for (let count = 0; count < thousands; count++) yield chunk;
  yield '{}' + end;
}

const SLACK = 3e6;

describe('the memory of a JSON stream', () => {
  it('follows the strings that are kept, not what was read', async () => {
    const kept = [];
    const before = memoryInUse();
    let index = 0;
    for await (const { code } of serializer.loadEach(Entry, records(1000)))
      if (index++ % 1000 === 0) kept.push(code);
    expect(memoryInUse() - before).to.be.below(SLACK);
    expect(kept).to.have.length(1001);
  });

  it('does so for what JsonParser gives, too', () => {
    const kept: unknown[] = [];
    const before = memoryInUse();
    let index = 0;
    const parser = new JsonParser({ value: (...both) => index++ % 1000 || kept.push(both) });
    for (const chunk of records(300)) parser.write(chunk);
    expect(memoryInUse() - before).to.be.below(SLACK);
    expect(kept).to.have.length(300);
  });

  it('does not hold what comes before the array', async () => {
    const before = memoryInUse();
    const source = records(300, '{"skipped":[', '],"rows":[1]}');
    const items = serializer.loadEach(Number, source, { path: ['rows'] });
    expect((await items.next()).value).to.equal(1);
    expect(memoryInUse() - before).to.be.below(SLACK);
    await items.return();
  });
});
