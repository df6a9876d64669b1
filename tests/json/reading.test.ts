import { JsonArchive, Key, Serialize, Serializer, serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import fc from 'fast-check';
import { refusal } from '../support/refusal';

@Serialize()
class Item {
  @Key('sku', { aliases: ['code'] }) sku = '';
  quantity = 1;
  ok = false;
  @Serialize([Number]) sizes: number[] = [];
}

const lenient = new Serializer(new JsonArchive({ lenient: true }));

describe('reading JSON', () => {
  it('reads any decimal as the engine does', () => {
    const digits = (minLength: number, maxLength: number) =>
      fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength, size: 'max' });
    const decimal = fc
      .tuple(fc.constantFrom('', '-'), digits(1, 15), digits(1, 24))
      .map(([sign, whole, fraction]) => `${sign}${BigInt(whole)}.${fraction}`);
    // Halfway between two doubles, where a shortcut is most likely to go wrong.
    const halfway = fc
      .tuple(
        fc.integer({ min: 2 ** 49, max: 1e15 - 1 }),
        fc.constantFrom('0625', '1875', '0624', '0626', '9375'),
      )
      .map((parts) => parts.join('.'));
    fc.assert(
      fc.property(
        fc.array(fc.oneof(decimal, halfway), { minLength: 100, maxLength: 100 }),
        (texts) => {
          expect(serializer.load([Number], `[${texts}]`)).to.deep.equal(texts.map(Number));
        },
      ),
      { seed: 21, numRuns: 500 },
    );
  });

  it('refuses a number that a double would change', () => {
    for (const text of [
      '9007199254740993',
      '-9007199254740993.0',
      '9.007199254740993e15',
      '1'.repeat(400),
    ]) {
      refusal(() => serializer.load([Number], `[0,${text}]`), {
        code: 'invalid-value',
        path: '$[1]',
        message: 'BigInt',
      });
    }
    for (const text of ['1e999', '1e-999'])
      refusal(() => serializer.load(Number, text), { message: 'range' });
    expect(
      serializer.load(
        [Number],
        '[1152921504606846976,1152921504606847000,6.0221407599999999e23,0e999]',
      ),
    ).to.deep.equal([2 ** 60, 2 ** 60, 6.02214076e23, 0]);
  });

  it('reads an integer however it is spelled', () => {
    expect(serializer.load([t.int], '[1.0,1e3,1.5E+1,100e-2]')).to.deep.equal([1, 1000, 15, 1]);
    expect(serializer.load([BigInt], '[1.0,1e30,"-7",9007199254740993]')).to.deep.equal([
      1n,
      10n ** 30n,
      -7n,
      9007199254740993n,
    ]);
    for (const text of ['1.5', '""', '" 1"', '"0x10"', '1e99999'])
      refusal(() => serializer.load(BigInt, text), { code: 'invalid-value' });
  });

  it('refuses a fraction that a double would hide, where an integer belongs', () => {
    for (const text of ['4503599627370497.5', '1.0000000000000000001']) {
      refusal(() => serializer.load(t.int, text), { message: 'fraction' });
      refusal(() => serializer.load(Int32Array, `[${text}]`), { message: 'fraction' });
    }
    expect(serializer.load(t.int, '1.0000000000000000000')).to.equal(1);
  });

  it('reads a map with numbers for keys from an object', () => {
    expect(serializer.load(t.map(t.int, String), '{"2":"b","1":"a"}')).to.deep.equal(
      new Map([
        [2, 'b'],
        [1, 'a'],
      ]),
    );
    refusal(() => serializer.load(t.map(t.int, String), '{"x":"a"}'), { path: '$.x' });
  });

  it('finds keys in any order, spelling and spacing', () => {
    const expected = Object.assign(new Item(), {
      sku: 'a',
      quantity: 2,
      ok: true,
      sizes: [1, 2.5, 3, 4],
    });
    for (const text of [
      '{"sku":"a","quantity":2,"ok":true,"sizes":[1,2.5,3,4]}',
      '{"sizes":[1,25e-1,3,4],"ok":true,"quantity":2,"code":"a"}',
      '\r\n{ "\\u0073ku" : "a" ,\t"skus":{"x":[null,"\\"",-1e2]}, "quantity"\n:2,"ok":true,"sizes":[ 1 , 2.5 , 3 , 4 ] }\r\n',
    ]) {
      expect(serializer.load(Item, text)).to.deep.equal(expected);
    }
  });

  it('reads each token wherever it falls in a long text', () => {
    const item =
      '{"x":["\\"\\u00e9",-1e2,null],"sku" : "abc\\n","ok":false,"quantity":-12.25,"sizes":[10, 2]/*c*/}';
    const expected = lenient.load(Item, item);
    // The scanner works on 8,192 characters at a time.
    for (let padding = 8192 - item.length - 4; padding < 8196; padding++) {
      expect(lenient.load([Item], `[${' '.repeat(padding)}${item}]`)).to.deep.equal([expected]);
    }
    const long = 'é'.repeat(20_000);
    expect(
      serializer.load(Item, JSON.stringify({ x: long + '\n' + long, sku: long })).sku,
    ).to.equal(long);
  });

  it('gives the line and column', () => {
    const error = refusal(() =>
      serializer.load([Item], '[\r\n  {},\r\n  { "quantity": "2" }\r\n]'),
    );
    expect(error.message).to.equal(
      'Expected a number, found a string. To load it from text, set coerce: true. At $[1].quantity (line 3, column 17)',
    );
    expect(error).to.include({ line: 3, column: 17, code: 'type-mismatch' });
  });

  it('takes every proper prefix for a cut-off input', () => {
    const text =
      '{"sku":"ñ\\u00e9\\n🚲","x":[null,{"y":false}],"quantity":-12.5e+1,"ok":true,"sizes":[10,2e1]}';
    const bytes = Buffer.from(text);
    for (const type of [Item, t.any]) {
      for (let end = 0; end < text.length; end++)
        refusal(() => serializer.load(type, text.slice(0, end)), { code: 'unexpected-end' });
      for (let end = 0; end < bytes.length; end++)
        refusal(() => serializer.load(type, bytes.subarray(0, end)), { code: 'unexpected-end' });
    }
    refusal(() => serializer.load([t.literal(12)], '[1'), { code: 'unexpected-end' });
  });

  it('names the cause when the text is not JSON, in a skipped value too', () => {
    const causes: Record<string, string> = {
      '{"a":1,5}': 'decimal comma',
      '{"a":1 // note\n}': 'lenient',
      '{"a":/* note */1}': 'comment',
      '{"a":[1,]}': 'trailing comma',
      '{"a":1,}': 'trailing comma',
      '{"a":NaN}': 'lenient',
      '{"a":-Infinity}': 'lenient',
      "{'a':1}": 'single quotes',
      '{“a”:1}': 'typographic',
      '\u00a0{}': 'white space',
      '{a:1}': 'double quotes',
      '{"a":nil}': 'no quotes',
      '{"a":01}': 'leading zero',
      '{"a":1.}': 'digit',
      '{"a":"C:\\dir"}': 'backslash',
      '{"a":"two\nlines"}': 'line break',
      '{"a" 1}': "Expected ':'",
      '{"a":[1 2]}': "',' or ']'",
      '{} {}': "framing: 'sequence'",
      '{}\n{}\n': 'More data',
      '<!DOCTYPE html><h1>502</h1>': 'HTML',
      '{\0"\0': 'UTF-16',
      '\ufffd\ufffd\u0019': 'CBOR',
    };
    for (const [text, message] of Object.entries(causes)) {
      for (const type of [Item, t.any])
        refusal(() => serializer.load(type, text), { code: 'syntax', message });
    }
    for (const text of ['', ' \n', '\ufeff'])
      refusal(() => serializer.load(Item, text), { code: 'unexpected-end', message: 'empty' });
  });

  it('admits comments, trailing commas and bare NaN when lenient', () => {
    const text =
      '// head\n{"quantity"/**/:/* a */NaN,"x":[{"y":Infinity,},],"sizes":[1,-Infinity,],} // tail';
    expect(lenient.load(Item, text)).to.deep.include({ quantity: NaN, sizes: [1, -Infinity] });
    for (const wrong of ['[,]', '[1,,]', '{,}', '[1/]', '[Nope]'])
      refusal(() => lenient.load(t.any, wrong), { code: 'syntax' });
    refusal(() => lenient.load(t.any, '[1] /* open'), { code: 'unexpected-end' });
  });

  it('reads dates in each ISO 8601 spelling, and names what is wrong with others', () => {
    const load = (text: string) => serializer.load(Date, JSON.stringify(text)).toISOString();
    for (const text of [
      '2024-03-10T02:30:00Z',
      '2024-03-10 08:00:00+0530',
      '2024-03-10t08:00+05:30',
      '2024-03-09T21:30:00.0000009-05',
      '20240310T023000Z',
      '2024-03-10 02:30:00,000 UTC',
    ]) {
      expect(load(text)).to.equal('2024-03-10T02:30:00.000Z');
    }
    expect(load('2024-02-29')).to.equal('2024-02-29T00:00:00.000Z');
    for (const text of [
      '2023-02-29',
      '2024-13-01T00:00:00Z',
      '2024-03-10T24:00:00Z',
      '+275761-01-01',
    ])
      refusal(() => load(text), { message: 'no such date' });
    refusal(() => load('03/04/2024'), { message: 'ambiguous' });
    refusal(() => load('next Tuesday'), { message: 'ISO 8601' });
    refusal(() => load('2024-03-10T08:00:00'), { message: 'zone' });
    fc.assert(
      fc.property(
        fc.date({ noInvalidDate: true }),
        (date) => load(date.toISOString()) === date.toISOString(),
      ),
      { seed: 22, numRuns: 2000 },
    );
  });
});

describe('JSON as people save it', () => {
  const text = '{"sku":"ñ€🚲"}\r\n';
  const utf32 = (source: string) =>
    Buffer.from(Uint32Array.from([...source], (character) => character.codePointAt(0)!).buffer);
  const encoders: Record<string, (source: string) => Uint8Array> = {
    'UTF-8': (source) => Buffer.from(source),
    'UTF-16LE': (source) => Buffer.from(source, 'utf16le'),
    'UTF-16BE': (source) => Buffer.from(source, 'utf16le').swap16(),
    'UTF-32LE': utf32,
    'UTF-32BE': (source) => utf32(source).swap32(),
  };

  for (const [name, encode] of Object.entries(encoders)) {
    it(`loads ${name} with and without a byte-order mark`, () => {
      for (const mark of ['', '\ufeff']) {
        expect(serializer.load(Item, encode(mark + text)).sku).to.equal('ñ€🚲');
        expect(serializer.load(Number, encode(mark + '7'))).to.equal(7);
        expect(serializer.load(String, encode(mark + `"${'€'.repeat(5000)}"`))).to.have.length(
          5000,
        );
      }
    });
  }

  it('needs to be told a code page', () => {
    const bytes = Buffer.from('{\n"sku":"caf\xe9 \x80"}', 'latin1');
    expect(
      refusal(() => serializer.load(Item, bytes), {
        code: 'encoding',
        message: "encoding: 'windows-1252'",
      }),
    ).to.include({ line: 2, column: 11 });
    expect(
      new Serializer(new JsonArchive({ encoding: 'windows-1252' })).load(Item, bytes).sku,
    ).to.equal('café €');
  });

  it('names other things that it is given', () => {
    refusal(() => serializer.load(Item, Uint8Array.of(0xd9, 0xdf, 0xff, 0x82)), {
      message: 'CBOR',
    });
    refusal(() => serializer.load(Item, Uint8Array.of(0xa1, 0x61, 0x61, 0x01)), {
      message: 'CBOR',
    });
    refusal(() => serializer.load(Item, Uint8Array.of(0x1f, 0x8b, 8, 0)), { message: 'gzip' });
    refusal(() => serializer.load(String, utf32('"\ud800"')), { code: 'encoding' });
    refusal(() => serializer.load(Item, {} as never), { code: 'usage', message: 'PlainArchive' });
  });
});
