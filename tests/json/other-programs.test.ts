import { JsonArchive, positionInText, Serializer, serializer, t } from '@satsuma/all';
import { XmlArchive } from '@satsuma/xml';
import { expect } from 'chai';
import fc from 'fast-check';
import { refusal } from '../support/refusal';

describe('dates that other programs write', () => {
  const load = (text: string) => serializer.load(t.date({ zone: 'utc' }), JSON.stringify(text));

  for (const text of [
    '2024-03-10T08:00:00+01:00[Europe/Paris]',
    '2024-03-10T08:00+01:00[!Europe/Paris]',
    '2024-03-10T02:00:00.000000000-05:00[!America/Bogota][u-ca=hebrew]',
    '2024-03-10T07:00:00Z[!Asia/Tokyo]',
    '2024-03-10T07:00:00+00:00[!UTC]',
    '2024-03-10T12:30:00+05:30[!+05:30][!u-ca=iso8601][foo=bar-baz]',
    '2024-03-10T07:09:21+00:09:21[Europe/Paris]',
    '2024-03-10T07:00:00[u-ca=gregory]',
  ]) {
    it(`loads ${text}`, () =>
      expect(load(text).toISOString()).to.equal('2024-03-10T07:00:00.000Z'));
  }

  for (const [text, message] of [
    ['2024-03-10T08:00:00[Europe/Paris]', 'no offset'],
    ['2024-03-10[Europe/Paris]', 'no offset'],
    ['2024-03-10T08:00:00+02:00[!Europe/Paris]', 'critical time zone'],
    ['2024-03-10T08:00:00+02:00[!No/Where]', 'critical time zone'],
    ['2024-03-10T08:00:00Z[!foo=bar]', 'critical and unknown'],
    ['2024-03-10T08:00:00Z[Europe/Paris', 'malformed'],
    ['2016-12-31T23:59:60Z', 'leap second'],
    ['2017-01-01 00:59:60.5+01:00', 'leap second'],
    ['2016-12-31T23:59:61Z', 'no such date'],
    ['/Date(1710057600123)/', '/Date(milliseconds)/'],
  ]) {
    it(`refuses ${text}`, () => void refusal(() => load(text), { code: 'invalid-value', message }));
  }
});

describe('mistakes in JSON', () => {
  for (const text of [
    '```json\n{}\n```',
    '{}\n```',
    'Here it is:\n\n```\n{}\n```',
    'note\n~~~\n{}\n~~~',
  ]) {
    it(`name the fence in ${JSON.stringify(text)}`, () => {
      refusal(() => serializer.load(t.any, text), { code: 'syntax', message: 'code fence' });
    });
  }

  it('keep advice to the programmer out of the reason', () => {
    const inputs = [
      '[1,]',
      '//',
      '[NaN]',
      '[]1',
      '["NaN"]',
      '\0',
      '\x81',
      Uint8Array.of(0x1f, 0x8b),
    ];
    for (const input of [...inputs, Buffer.from('["é"]', 'latin1')]) {
      const { reason, hint } = refusal(() => serializer.load([Number], input));
      expect(reason).not.to.match(/: true|Archive|loadEach|\(\)|encoding:|Load/);
      expect(hint, reason).to.be.a('string');
    }
  });
});

describe('the place of an error', () => {
  it('is the same with landmarks, in any order', () => {
    const lines = fc.array(fc.nat(3000), { maxLength: 9 });
    fc.assert(
      fc.property(lines, fc.array(fc.nat()), (lengths, picks) => {
        const text = lengths.map((length) => 'x'.repeat(length)).join('\n');
        const [origin, landmarks] = [{ line: 3, column: 5 }, []];
        for (const offset of [...picks, 2048, 4095].map((pick) => pick % (text.length + 1))) {
          const found = positionInText(text, offset, origin, landmarks);
          expect(found).to.deep.equal(positionInText(text, offset, origin));
        }
      }),
      { seed: 1 },
    );
  });

  for (const Archive of [JsonArchive, XmlArchive]) {
    it(`takes linear work for many rows of ${Archive.name}`, () => {
      const many = new Serializer<string, string>(new Archive({ indent: 2 }), {
        maxIssues: Infinity,
      });
      const searchesFor = (count: number) => {
        const text = many.save(Array(count).fill('x'));
        const { indexOf } = String.prototype;
        let searches = 0;
        String.prototype.indexOf = function (...args) {
          if (args[0] === '\n') searches++;
          return indexOf.apply(this, args);
        };
        try {
          const result = many.tryLoad([Number], text);
          expect(!result.ok && result.issues.at(-1)!.line).to.be.above(count);
        } finally {
          String.prototype.indexOf = indexOf;
        }
        return searches;
      };
      expect(searchesFor(4000) / searchesFor(1000)).to.be.within(3, 5);
    });
  }
});
