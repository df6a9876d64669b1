import { Serializer, t } from '@satsuma/core';
import { MsgpackArchive } from '@satsuma/msgpack';
import { decode, decodeMulti, encode } from '@msgpack/msgpack';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { buffer } from 'node:stream/consumers';
import { features } from '../golden/features';
import { runPython } from './run-python';
import { Shipment, shipment, SHIPMENT_IN_PYTHON } from './shipment';

const msgpack = new Serializer(new MsgpackArchive());
const python = (script: string, input?: Uint8Array) =>
  runPython(`import msgpack\n${SHIPMENT_IN_PYTHON}\n${script}`, input);

describe("MessagePack and Python's msgpack", () => {
  it('reads what we write', () => {
    const script = 'print(msgpack.unpackb(sys.stdin.buffer.read(), timestamp=3) == shipment)';
    assert.equal(String(python(script, msgpack.save(shipment))).trim(), 'True');
  });

  it('writes the same bytes, which we read', () => {
    const bytes = python('sys.stdout.buffer.write(msgpack.packb(shipment, datetime=True))');
    assert.deepEqual(msgpack.load(Shipment, bytes), shipment);
    assert.deepEqual(bytes, Buffer.from(msgpack.save(shipment)));
  });

  it('passes every feature through unchanged', () => {
    // Without the handler, Python refuses a lone surrogate.
    const script = `errors = {'unicode_errors': 'surrogatepass'}
sys.stdout.buffer.write(msgpack.packb(msgpack.unpackb(sys.stdin.buffer.read(), **errors), **errors))`;
    for (const { type, make, options } of Object.values(features)) {
      const serializer = new Serializer(new MsgpackArchive(), options);
      assert.deepEqual(
        serializer.load(type, python(script, serializer.save(make(), type))),
        make(),
      );
    }
  });

  it('exchanges maps with integer keys, and 32-bit floats', () => {
    const native = new Serializer(new MsgpackArchive({ nativeMaps: true }));
    const type = t.map(t.int, Number);
    const script = `prices = msgpack.unpackb(sys.stdin.buffer.read(), strict_map_key=False)
sys.stdout.buffer.write(msgpack.packb({key + 1: value for key, value in prices.items()}, use_single_float=True))`;
    assert.deepEqual(
      msgpack.load(type, python(script, native.save(new Map([[1, 0.5]]), type))),
      new Map([[2, 0.5]]),
    );
  });

  it('exchanges a sequence', async () => {
    const script = `for item in msgpack.Unpacker(sys.stdin.buffer):
    sys.stdout.buffer.write(msgpack.packb(item['parcels'][1]['label']))`;
    const sent = await buffer(
      msgpack.saveEach([shipment, shipment], Shipment, { framing: 'sequence' }),
    );
    const labels = [];
    for await (const label of msgpack.loadEach(String, [python(script, sent)], {
      framing: 'sequence',
    }))
      labels.push(label);
    assert.deepEqual(labels, ['no', 'no']);
  });
});

describe('MessagePack and @msgpack/msgpack', () => {
  it('exchange a class', () => {
    const plain = decode(msgpack.save(shipment), { useBigInt64: true }) as Shipment;
    assert.deepEqual(
      [plain.id, plain.scans, plain.signature, plain.stock],
      [shipment.id, shipment.scans, shipment.signature, { '010': 3 }],
    );
    assert.deepEqual(msgpack.load(Shipment, encode(plain, { useBigInt64: true })), shipment);
  });

  it('write the same bytes for random values, and read them alike', () => {
    const type = t.object({ data: t.any, at: Date, bytes: Uint8Array });
    const values = fc.record(
      {
        // Through JSON, which drops -0: that library writes it as 0. It also refuses the key __proto__.
        data: fc
          .json({ stringUnit: 'binary' })
          .filter((text) => !text.includes('__proto__'))
          .map((text) => JSON.parse(text)),
        at: fc.date({ noInvalidDate: true }),
        bytes: fc.uint8Array(),
      },
      { noNullPrototype: true },
    );
    const agrees = (value: any) => {
      assert.deepEqual(msgpack.save(value, type), encode(value));
      assert.deepEqual(msgpack.load(type, encode(value)), value);
      assert.deepEqual(decode(msgpack.save(value, type)), value);
    };
    fc.assert(fc.property(values, agrees), { numRuns: 3000, seed: 1 });
  });

  it('read our sequence', async () => {
    const sent = await buffer(msgpack.saveEach([1, 'a', [null]], t.any, { framing: 'sequence' }));
    assert.deepEqual([...decodeMulti(sent)], [1, 'a', [null]]);
  });
});
