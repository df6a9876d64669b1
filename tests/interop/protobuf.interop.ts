import { Serialize, t, Type } from '@satsuma/core';
import { Proto, protoFile } from '@satsuma/protobuf';
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import protobufjs from 'protobufjs';
import { Awkward } from '../protobuf/awkward-names';
import { Card, extremes, Line, line, make, Order, sampleOrder, Scalars } from '../protobuf/models';
import { parseProto } from '../protobuf/protobufjs';
import { protobuf } from '../protobuf/support';
import { runPython } from './run-python';

@Serialize()
class OldUser {
  @Proto(1) @Serialize(String) name!: string;
  @Proto(2, 'int32') @Serialize(t.int) visits!: number;
  @Proto(3) @Serialize(String) fax!: string;
}

/** It renames one member, widens one, drops one and adds four. */
@Serialize()
class NewUser {
  @Proto(1) @Serialize(String) fullName!: string;
  @Proto(2) @Serialize(t.int) visits!: number;
  @Proto(4) @Serialize(Number) credit = 100;
  @Proto(5) @Serialize([Line]) basket!: Line[];
  @Proto(6) @Serialize(t.optional(Date)) seen?: Date;
  @Proto(7, 'fixed32') @Serialize(t.int) colour!: number;
}

/** Another program, which speaks the JSON mapping of Protocol Buffers on its other side. */
interface Peer {
  read(type: Type, name: string, bytes: Uint8Array): unknown;
  write(type: Type, name: string, json: object): Uint8Array;
}

let folder: string;

/** Compiles a type's file for Python, which protoc must do without a warning. */
function compile(type: Type) {
  writeFileSync(join(folder, 'model.proto'), protoFile(protobuf, type));
  const flags = [`-I${folder}`, `--python_out=${folder}`, 'model.proto'];
  const { status, stderr } = spawnSync('protoc', flags, { encoding: 'utf8' });
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
}

function inPython(type: Type, name: string, script: string, input: string | Uint8Array) {
  compile(type);
  const start = `import sys
sys.dont_write_bytecode = True
sys.path.insert(0, ${JSON.stringify(folder)})
import model_pb2
from google.protobuf import json_format
message = model_pb2.${name}()
data = sys.stdin.buffer.read()`;
  return runPython(`${start}\n${script}`, input);
}

const python: Peer = {
  read(type, name, bytes) {
    const script = `message.ParseFromString(data)
print(json_format.MessageToJson(message, preserving_proto_field_name=True))`;
    return JSON.parse(String(inPython(type, name, script, bytes)));
  },
  write(type, name, json) {
    const script = 'sys.stdout.buffer.write(json_format.Parse(data, message).SerializeToString())';
    return inPython(type, name, script, JSON.stringify(json));
  },
};

const messageOf = (type: Type, name: string) =>
  parseProto(protoFile(protobuf, type)).lookupType(name);

/** protobufjs shows a timestamp as its two fields, where the JSON mapping has text. */
const javaScript: Peer = {
  read(type, name, bytes) {
    const Message = messageOf(type, name);
    const options = { longs: String, enums: String, bytes: String, json: true };
    const object = Message.toObject(Message.decode(bytes), options);
    return JSON.parse(JSON.stringify(object), (key, value) => {
      if (key !== 'placed_at' && key !== 'seen') return value;
      const time = (value.seconds ?? 0) * 1000 + (value.nanos ?? 0) / 1e6;
      return new Date(time).toISOString().replace('.000', '');
    });
  },
  write(type, name, json) {
    const object = JSON.parse(JSON.stringify(json), (key, value) => {
      if (key !== 'placed_at' && key !== 'seen') return value;
      const seconds = Math.floor(Date.parse(value) / 1000);
      return { seconds, nanos: (Date.parse(value) - seconds * 1000) * 1e6 };
    });
    const Message = messageOf(type, name);
    return Message.encode(Message.fromObject(object)).finish();
  },
};

const ORDER = {
  id: '1099511627776',
  placed_at: '1969-07-20T20:17:40.250Z',
  status: 'Refunded',
  lines: [{ sku: 'tea', quantity: 2 }, {}],
  tags: ['gift', ''],
  weights: [0, 1.5],
  changes: [-1, 0, 300],
  labels: { größe: 'L' },
  returns: { '-7': { sku: 'cup', quantity: 1 } },
  note: '',
  discount: 0,
  payments: [{ card: { amount: 9.5, last4: '4242' } }, { cash: {} }],
  replaces: { placed_at: '1970-01-01T00:00:00Z', channel: 'shop' },
  history: ['Draft', 'Paid', 'Refunded'],
  channel: 'web',
};

const [INT32, INT64] = [-2147483648, '-9223372036854775808'];
const LEAST = {
  ...{ double: '-Infinity', float: -0.5, int32: INT32, sint32: INT32, sfixed32: INT32 },
  ...{ int64: INT64, sint64: INT64, sfixed64: INT64 },
};

describe('Protocol Buffers and other programs', () => {
  before(() => (folder = mkdtempSync(join(tmpdir(), 'satsuma-protoc-'))));
  after(() => rmSync(folder, { recursive: true }));

  it('protoc compiles a file with awkward names, and that of a subclass', () => {
    compile(Awkward);
    compile(Card);
  });

  it('protoc encodes the same bytes from its text format', () => {
    for (const [type, name, value] of [
      [Order, 'Order', sampleOrder()],
      [Scalars, 'Scalars', extremes(true)],
      [Scalars, 'Scalars', extremes(false)],
    ] as const) {
      compile(type);
      const protoc = (flag: string, input: Uint8Array) =>
        execFileSync('protoc', [`-I${folder}`, `${flag}=${name}`, 'model.proto'], { input });
      const saved = Buffer.from(protobuf.save(value));
      assert.deepEqual(protoc('--encode', protoc('--decode', saved)), saved);
    }
  });

  for (const [title, peer] of Object.entries({ Python: python, protobufjs: javaScript })) {
    it(`${title} reads what we write, and we read what it writes`, () => {
      for (const [type, name, value, json] of [
        [Order, 'Order', sampleOrder(), ORDER],
        [Scalars, 'Scalars', extremes(true), LEAST],
      ] as const) {
        assert.deepEqual(peer.read(type, name, protobuf.save(value)), json);
        assert.deepEqual(protobuf.load(type, peer.write(type, name, json)), value);
      }
    });

    it(`${title} with the old version of a message talks to us with the new`, () => {
      const added = { credit: 5, basket: [line('a', 1)], seen: new Date(0), colour: 255 };
      const saved = protobuf.save(make(NewUser, { fullName: 'Ada', visits: -3, ...added }));
      assert.deepEqual(peer.read(OldUser, 'OldUser', saved), { name: 'Ada', visits: -3 });
      const written = peer.write(OldUser, 'OldUser', { name: 'Ada', visits: -3, fax: '1' });
      assert.deepEqual(
        protobuf.load(NewUser, written),
        make(NewUser, { fullName: 'Ada', visits: -3, credit: 0, basket: [], colour: 0 }),
      );
    });

    it(`${title} with the new version of a message talks to us with the old`, () => {
      const saved = protobuf.save(make(OldUser, { name: 'Ada', visits: -3, fax: '1' }));
      const known = { fullName: 'Ada', visits: '-3' };
      assert.deepEqual(peer.read(NewUser, 'NewUser', saved), known);
      const added = { credit: 5, basket: [{ sku: 'a' }], seen: '2024-03-10T08:00:00Z', colour: 1 };
      assert.deepEqual(
        protobuf.load(OldUser, peer.write(NewUser, 'NewUser', { ...known, ...added })),
        make(OldUser, { name: 'Ada', visits: -3, fax: '' }),
      );
    });
  }

  it('Python merges two messages as we do', () => {
    const first = make(Order, { ...sampleOrder(), tags: new Set(['other']), note: 'first' });
    first.replaces!.lines = [line('first', 1)];
    first.returns = new Map([[-7, line('replaced', 9)]]);
    const both = Buffer.concat([protobuf.save(first), protobuf.save(sampleOrder())]);
    const script =
      'message.ParseFromString(data)\nsys.stdout.buffer.write(message.SerializeToString())';
    const merged = protobuf.load(Order, inPython(Order, 'Order', script, both));
    assert.deepEqual(protobuf.load(Order, both), merged);
    assert.equal(merged.lines.length, 4);
  });

  it('protobufjs exchanges length-delimited streams', async () => {
    const lines = [line('a'.repeat(200), 1), line('', 0), line('b', -1)];
    const Message = messageOf(Line, 'Line');
    const reader = protobufjs.Reader.create(await buffer(protobuf.saveEach(lines, Line)));
    const writer = protobufjs.Writer.create();
    while (reader.pos < reader.len)
      Message.encodeDelimited(Message.decodeDelimited(reader), writer);
    const loaded = [];
    for await (const item of protobuf.loadEach(Line, [writer.finish()])) loaded.push(item);
    assert.deepEqual(loaded, lines);
  });
});
