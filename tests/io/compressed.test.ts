import { CborArchive, Serialize, Serializer, serializer, t } from '@satsuma/all';
import { compressed } from '@satsuma/io';
import { expect } from 'chai';
import { deflateSync, inflateSync } from 'node:zlib';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';

@Serialize()
class Entry {
  at = new Date(5);
  @Serialize(String, { groups: ['admin'] }) user = '';
}

@Serialize()
class Log {
  @Serialize(compressed([Entry])) entries: Entry[] = [];
  @Serialize(t.optional(compressed(() => Log))) older?: Log;
}

const logOf = (...entries: Entry[]) => Object.assign(new Log(), { entries });

describeEverywhere('compressed', (make) => {
  it('gives the member back, nested too', () => {
    const log = Object.assign(logOf(new Entry()), { older: logOf(new Entry()) });
    const serializer = make();
    expect(serializer.load(Log, serializer.save(log))).to.deep.equal(log);
    expect(serializer.clone(log)).to.deep.equal(log);
  });

  it('keeps references inside, and refuses a cycle that crosses it', () => {
    const serializer = make({ references: true });
    const entry = new Entry();
    const log = logOf(entry, entry);
    const { entries } = serializer.load(Log, serializer.save(log));
    expect(entries[0]).to.equal(entries[1]);
    log.older = Object.assign(new Log(), { older: log });
    refusal(() => serializer.save(log), { code: 'cycle' });
    refusal(() => make().save(log), { code: 'cycle' });
  });

  it('names the place of a refusal inside the member', () => {
    const serializer = make();
    const invalid = Object.assign(new Entry(), { at: new Date(NaN) });
    refusal(() => serializer.save(logOf(invalid)), { path: '$.entries[0].at' });
    const wrong = serializer.save({ entries: [{ at: true }] }, t.record(compressed(t.any)));
    refusal(() => serializer.load(Log, wrong), { path: '$.entries[0].at' });
  });
});

describe('compressed', () => {
  const stored = (bytes: Uint8Array) => serializer.save(bytes, Uint8Array);

  it('stores a deflated CBOR document', () => {
    const text = serializer.save(Array(1000).fill(1), compressed([Number]));
    expect(text.length).to.be.below(50);
    const document = inflateSync(serializer.load(Uint8Array, text));
    expect(new Serializer(new CborArchive()).load([Number], document)).to.have.length(1000);
  });

  it('follows groups, and overrides that come after its first use', () => {
    const own = serializer.withArchive(serializer.archive);
    const log = logOf(Object.assign(new Entry(), { user: 'u' }));
    const groups = ['admin'];
    expect(own.load(Log, own.save(log, { groups }), { groups })).to.deep.equal(log);
    own.overrideSerializer(Date, { as: Number, save: () => 9, load: (time) => new Date(time) });
    expect(own.load(Log, own.save(log)).entries[0].at.getTime()).to.equal(9);
  });

  it('takes the parameter of a generic class', () => {
    @Serialize()
    class Batch<T> {
      @Serialize(compressed([t.param(0)])) items!: T[];
      @Serialize(compressed(t.object({ first: compressed(t.param(0)) }))) head!: { first: T };
    }
    for (const [type, item] of [
      [Date, new Date(5)],
      [BigInt, 5n],
    ] as const) {
      const batchType = t.generic(Batch<unknown>, type);
      const batch = Object.assign(new Batch(), { items: [item], head: { first: item } });
      expect(serializer.load(batchType, serializer.save(batch, batchType))).to.deep.equal(batch);
    }
  });

  it('passes locals on', () => {
    const type = compressed(
      t.custom({
        as: Number,
        save: (value: number, { locals }) => value * (locals as number),
        load: (value, { locals }) => value + (locals as number),
      }),
    );
    expect(serializer.load(type, serializer.save(2, type, { locals: 10 }), { locals: 1 })).to.equal(
      21,
    );
  });

  it('refuses damaged bytes', () => {
    const bytes = deflateSync(Uint8Array.of(1));
    for (const damaged of [bytes.subarray(0, -1), bytes.subarray(1), Buffer.concat([bytes, bytes])])
      refusal(() => serializer.load(compressed(Number), stored(damaged)), { code: 'corrupt' });
  });

  it('stops at maxDecompressedSize, on save and on load', () => {
    const small = compressed(String, { maxDecompressedSize: 10 });
    expect(serializer.load(small, serializer.save('123456789', small))).to.equal('123456789');
    const expected = { code: 'limit', message: 'raise maxDecompressedSize' } as const;
    refusal(() => serializer.save('1234567890', small), expected);
    const text = serializer.save('1234567890', compressed(String));
    refusal(() => serializer.load(small, text), expected);
  });
});
