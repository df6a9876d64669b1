import { CborArchive } from '@satsuma/cbor';
import { Archive, PlainArchive, Reader, SerializationError, Writer } from '@satsuma/core';
import { JsonArchive } from '@satsuma/json';
import { archiveChecks, checkArchive, Subset } from '@satsuma/testkit';
import { XmlArchive } from '@satsuma/xml';
import { expect } from 'chai';
import { refusal } from '../support/refusal';

/** Stands in for a method. It gets the real one first. */
type Fault<Self> = (this: Self, real: (...args: any[]) => any, ...args: any[]) => unknown;

interface Faults {
  writer?: Record<string, Fault<Writer>>;
  reader?: Record<string, Fault<Reader>>;
  archive?: Record<string, Fault<Archive>>;
  base?: () => Archive<any, any>;
}

function patch(target: any, faults: Record<string, Fault<any>> = {}) {
  for (const [name, fault] of Object.entries(faults)) {
    const real = target[name].bind(target);
    target[name] = (...args: unknown[]) => fault.call(target, real, ...args);
  }
  return target;
}

function broken({ writer, reader, archive, base = () => new XmlArchive() }: Faults): Archive {
  return patch(base(), {
    createWriter: (real, ...args) => patch(real(...args), writer),
    createReader: (real, ...args) => patch(real(...args), reader),
    ...archive,
  });
}

const writing = (method: string, change: (value: any) => unknown): Faults => ({
  writer: { [method]: (real, value) => real(change(value)) },
});
const json = () => new JsonArchive();
const cbor = () => new CborArchive();
const pool = new Uint8Array(1 << 16);

/** Each fault, and the title of a check that must catch it. */
const faults: Record<string, [check: string, Faults]> = {
  'loses -0': ['numbers, exactly', writing('writeNumber', (value) => value + 0)],
  'rounds to 15 digits': ['numbers, exactly', writing('writeNumber', (n) => +n.toPrecision(15))],
  'turns NaN into 0': ['NaN', writing('writeNumber', (value) => (Number.isNaN(value) ? 0 : value))],
  'wraps bigints': ['bigints', writing('writeBigInt', (value) => BigInt.asIntN(64, value))],
  'trims strings': ['strings with', writing('writeString', (text) => text.trim())],
  'drops CR': ['strings with', writing('writeString', (text) => text.replaceAll('\r', ''))],
  'normalizes Unicode': ['strings with', writing('writeString', (text) => text.normalize())],
  'mends surrogates': ['code unit', writing('writeString', (text) => String(Buffer.from(text)))],
  'cuts long strings': ['long strings', writing('writeString', (text) => text.slice(0, 65_535))],
  'drops milliseconds': ['dates', writing('writeDate', (time) => time - (time % 1000))],
  'writes whole buffers': ['bytes', writing('writeBytes', ({ buffer }) => new Uint8Array(buffer))],
  'lowercases keys': ['as a key', writing('key', (key) => key.toLowerCase())],
  'rounds number text': ['digits of', writing('writeNumberText', (text) => String(+text))],
  'drops RegExp flags': [
    'regular',
    { writer: { writeRegExp: (real, source) => real(source, '') } },
  ],
  'turns large numbers into bigints': [
    't.any',
    {
      writer: {
        writeUntypedNumber(real, value) {
          return typeof value === 'number' ? this.writeNumber(value) : real(value);
        },
      },
    },
  ],
  'sorts keys': ['text keys', { base: () => new JsonArchive({ sortKeys: true }) }],
  'puts integer keys first': ['text keys', { base: () => new PlainArchive() }],
  'reads numbers as strings': [
    'loads as another',
    {
      reader: {
        readString(real) {
          return this.peek() === 'number' ? String(this.readNumber()) : real();
        },
      },
    },
  ],
  'throws raw errors': ['loads as another', { reader: { mismatch: () => new TypeError('no') } }],
  'quotes the data': [
    'never repeats',
    {
      reader: {
        describeNext(real, kind) {
          return kind === 'string' ? this.readString() : real(kind);
        },
      },
    },
  ],
  'has one position': ['position', { reader: { locate: () => ({ line: 1, column: 1 }) } }],
  'skips to any depth': ['skipped values', { reader: { skip: (real) => real(Infinity) } }],
  'cannot go back': ['comes last', { base: json, reader: { seek: () => {} } }],
  'ignores aliases': [
    'aliases',
    { archive: { createShape: (real, keys) => real(keys, new Map()) } },
  ],
  'forgets skipped values': ['recovered', { reader: { findShared: () => undefined } }],
  'mixes up references': ['hundreds of shared', writing('writeReference', (id) => id % 256)],
  'takes $ref for its own': ['stay data', { base: json, archive: { escapeKey: (_, key) => key } }],
  'reuses its output buffer': [
    'earlier output',
    {
      base: cbor,
      writer: {
        finish(real) {
          const bytes = real();
          pool.set(bytes);
          return pool.subarray(0, bytes.length);
        },
      },
    },
  ],
  'hands out a view on its input': [
    'with the input',
    {
      base: cbor,
      archive: {
        createReader: (real, input, settings) =>
          patch(real(input, settings), {
            readBytes(read) {
              const bytes = read();
              const at = Buffer.from(input).indexOf(bytes);
              return input.subarray(at, at + bytes.length);
            },
          }),
      },
    },
  ],
  'crashes on short input': [
    'cut off gives',
    {
      archive: { createReader: (real, input, settings) => real(input.match(/<.*>/s)[0], settings) },
    },
  ],
  'takes a cut-off stream for a whole one': [
    'cut off inside',
    {
      base: json,
      archive: { createItemReader: (real, ...args) => patch(real(...args), { end: () => {} }) },
    },
  ],
  'ignores maxItemSize': [
    'maxItemSize',
    {
      base: json,
      archive: {
        createItemReader: (real, settings, options) =>
          real(settings, { ...options, maxItemSize: Infinity }),
      },
    },
  ],
};

describe('the conformance suite', () => {
  for (const [name, [title, fault]] of Object.entries(faults)) {
    it(`catches an archive that ${name}`, async () => {
      const checks = archiveChecks(broken(fault)).filter((check) => check.name.includes(title));
      const results = await Promise.allSettled(checks.map(({ run }) => run()));
      expect(results.map(({ status }) => status)).to.include('rejected');
    });
  }

  it('passes an archive that is patched with no fault, with no test runner', async () => {
    expect(await checkArchive(broken({ writer: { key: (real, key) => real(key) } }))).to.equal(
      undefined,
    );
  });

  it('reports every failure together, each with its check and the value', async () => {
    const error = await checkArchive(broken(faults['loses -0'][1])).catch((thrown) => thrown);
    expect(error).to.be.instanceOf(AggregateError);
    expect(error.errors.length).to.be.above(2);
    expect(error.message).to.include('-0 (jit off): Expected -0 at $, got 0');
  });

  it('holds an archive to a limit that it declares', async () => {
    const checks = archiveChecks(new XmlArchive(), { references: false });
    const { run } = checks.find(({ name }) => name.includes('cycles'))!;
    expect(await run().catch(String)).to.include('Expected the error usage');
  });

  it('checks streams only where they are offered, under names that differ', () => {
    const names = (archive: Archive<any, any>) => archiveChecks(archive).map(({ name }) => name);
    expect(names(new XmlArchive()).join()).not.to.include('streams:');
    expect(names(json()).join()).to.include('streams:');
    expect(new Set(names(json())).size).to.equal(names(json()).length);
  });

  it('refuses an unknown limit, and what is not an archive', () => {
    refusal(() => archiveChecks(json(), { order: 'any' } as any), { code: 'usage' });
    refusal(() => archiveChecks(JsonArchive as any), { code: 'usage' });
  });
});

describe('the conformance suite, on an archive that declares a subset', () => {
  const noNegativeZero: Subset = {
    excludes: ({ values }) => (values.some((value) => Object.is(value, -0)) ? '-0' : undefined),
  };
  const refusing = (reason: string): Faults =>
    writing('writeNumber', (value) => {
      if (Object.is(value, -0)) throw new SerializationError('invalid-value', reason);
      return value;
    });
  const failures = async (fault: Faults, subset: Subset, title = 'every kind of value, in a') => {
    const checks = archiveChecks(broken(fault), { subset }).filter(
      ({ name }) => name.includes(title) && name.includes('jit off'),
    );
    expect(checks.length).to.be.above(0);
    return (await Promise.all(checks.map(({ run }) => run().catch(String)))).join('');
  };

  it('passes one that refuses just what it declares', async () => {
    expect(await failures(refusing('It has no -0'), noNegativeZero)).to.equal('');
  });

  it('catches one that changes, or even keeps, what lies outside', async () => {
    for (const fault of [faults['loses -0'][1], {}]) {
      expect(await failures(fault, noNegativeZero)).to.include('outside the subset (-0)');
    }
  });

  it('catches one whose refusal does not name the limit', async () => {
    expect(await failures(refusing('No'), noNegativeZero)).to.include('a refusal with "-0"');
  });

  it('catches one that changes or refuses what lies inside', async () => {
    const subset = { excludes: () => undefined };
    expect(await failures(faults['loses -0'][1], subset)).to.include('Expected -0');
    expect(await failures(refusing('No'), subset)).to.include('did not come back');
  });

  for (const name of ['reuses its output buffer', 'hands out a view on its input']) {
    it(`catches one that ${name}`, async () => {
      const subset = { excludes: () => undefined };
      expect(await failures(faults[name][1], subset, 'no hold')).to.include('Error');
    });
  }

  it('gives members and subclasses the meta that the format asks for', async () => {
    const seen = new Set<unknown>();
    const subset: Subset = {
      meta: (number) => ({ number }),
      excludes({ type, field }) {
        if (field) seen.add(`${field.name} ${field.meta?.number}`);
        for (const { name, meta } of type.kind === 'class' ? type.tagged : [])
          seen.add(`${name} ${meta?.number}`);
        return undefined;
      },
    };
    expect(await failures({}, subset, 'subtypes')).to.equal('');
    expect([...seen]).to.include.members(['name 1', 'radius 2', 'Circle 3']);
  });

  it('refuses a subset that says nothing', () => {
    refusal(() => archiveChecks(json(), { subset: {} as any }), { code: 'usage' });
  });
});
