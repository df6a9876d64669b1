import { CborArchive, Serializer, t } from '@satsuma/all';
import assert from 'node:assert/strict';
import { cut } from '../streams/json-support';
import { collect } from '../streams/support';
import { runPython } from './run-python';

const IMPORTS = `import cbor2, datetime, re, sys
from decimal import Decimal
from uuid import UUID`;

const cbor = new Serializer(new CborArchive({ records: false }));
const dumps = (value: string, options = '') =>
  runPython(`${IMPORTS}\nsys.stdout.buffer.write(cbor2.dumps(${value}, ${options}))`);

const Invoice = t.object({
  id: String,
  total: String,
  rate: Number,
  sent: Date,
  serial: BigInt,
  labels: t.set(String),
  stamp: Uint8Array,
  pattern: RegExp,
});

const INVOICES = `[{
  'id': UUID(int=n % 300), 'total': Decimal(n).scaleb(-2), 'rate': Decimal('0.19'),
  'sent': datetime.datetime(2024, 3, 10, tzinfo=datetime.timezone.utc), 'serial': 2**70 + n % 7,
  'labels': {'label %d' % (n % 40)}, 'stamp': b'abcdef', 'pattern': re.compile('a+b+c+'),
} for n in range(700)]`;

const invoices = Array.from({ length: 700 }, (_, n) => ({
  id: '00000000-0000-0000-0000-' + (n % 300).toString(16).padStart(12, '0'),
  total: (n / 100).toFixed(2),
  rate: 0.19,
  sent: new Date('2024-03-10'),
  serial: 2n ** 70n + BigInt(n % 7),
  labels: new Set([`label ${n % 40}`]),
  stamp: new TextEncoder().encode('abcdef'),
  pattern: /a+b+c+/,
}));

describe("CBOR and Python's cbor2", () => {
  for (const options of [
    '',
    'canonical=True',
    'datetime_as_timestamp=True',
    // cbor2 5.4 does not count the text of a date, and then misreads its own string references.
    'string_referencing=True, datetime_as_timestamp=True',
    'string_referencing=True, datetime_as_timestamp=True, value_sharing=True',
  ])
    it(`loads and streams what it writes with ${options || 'no option'}`, async () => {
      assert.deepEqual(cbor.load([Invoice], dumps(INVOICES, options)), invoices);
      const wrapped = dumps(`{'a': (${INVOICES})[:50], 'rows': ${INVOICES}}`, options);
      const streamed = await collect(cbor.loadEach(Invoice, cut(wrapped, 61), { path: ['rows'] }));
      assert.deepEqual(streamed.error ?? streamed.items, invoices);
    });

  it('loads decimals as text that Python takes for the same digits', () => {
    const decimals = `[Decimal(text) for text in '0 -1.50 1E+3 1E-40 0.00000001 -98765432109876543210.0123456789'.split()]`;
    const texts = cbor.load([String], dumps(decimals));
    const script = `${IMPORTS}
print([Decimal(text).as_tuple() for text in cbor2.loads(sys.stdin.buffer.read())] == [d.as_tuple() for d in ${decimals}])`;
    assert.equal(String(runPython(script, cbor.save(texts))).trim(), 'True');
  });

  it('loads days in both forms', () => {
    // Releases before 5.5 cannot write a date by themselves.
    const day = 'datetime.date(2024, 3, 10)';
    const days = `[cbor2.CBORTag(1004, ${day}.isoformat()), cbor2.CBORTag(100, (${day} - datetime.date(1970, 1, 1)).days)]`;
    assert.deepEqual(cbor.load([Date], dumps(days)), [
      new Date('2024-03-10'),
      new Date('2024-03-10'),
    ]);
  });

  it('exchanges shared values', () => {
    const shared = new Serializer(new CborArchive({ records: false }), { references: true });
    const script = `${IMPORTS}
value = cbor2.loads(sys.stdin.buffer.read())
assert value['a'] is value['b'] and value['self'] is value
sys.stdout.buffer.write(cbor2.dumps(value, value_sharing=True))`;
    const list = [1];
    const value: any = { a: list, b: list };
    value.self = value;
    const back: any = shared.load(t.any, runPython(script, shared.save(value, t.any)));
    assert.deepEqual(back, value);
    assert.ok(back.a === back.b && back.self === back);
  });

  it('writes what it reads', () => {
    const value = { at: new Date(1500), big: -(2n ** 70n), set: new Set([1]), text: 'ñ🚲' };
    const type = t.object({ at: Date, big: BigInt, set: t.set(Number), text: String });
    const script = `${IMPORTS}
at = datetime.datetime(1970, 1, 1, 0, 0, 1, 500000, datetime.timezone.utc)
print(cbor2.loads(sys.stdin.buffer.read()) == {'at': at, 'big': -2**70, 'set': {1}, 'text': 'ñ🚲'})`;
    assert.equal(String(runPython(script, cbor.save(value, type))).trim(), 'True');
  });
});
