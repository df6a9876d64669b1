import { Serializer, t, Type } from '@satsuma/core';
import { XmlArchive } from '@satsuma/xml';
import { expect } from 'chai';
import { refusal } from '../support/refusal';
import { DECLARATION, Line, line, order, sharing, xml } from './support';

describe('the XML layout', () => {
  // Saved files depend on every row.
  const rows: [Type, unknown, string][] = [
    [t.any, null, '<data type="null"/>'],
    [Boolean, true, '<data type="boolean">true</data>'],
    [Number, -0, '<data type="number">-0</data>'],
    [Number, NaN, '<data type="number">NaN</data>'],
    [Number, -Infinity, '<data type="number">-Infinity</data>'],
    [t.any, 2 ** 60, '<data type="number">1.152921504606847e+18</data>'],
    [BigInt, 2n ** 64n, '<data type="number">18446744073709551616</data>'],
    [String, 'a<&>"\'\\🚲', '<data>a&lt;&amp;&gt;"\'\\🚲</data>'],
    [String, '', '<data type="string"/>'],
    [String, '007', '<data type="string">007</data>'],
    [String, 'True', '<data type="string">True</data>'],
    [String, 'INF', '<data type="string">INF</data>'],
    [String, ' a', '<data xml:space="preserve"> a</data>'],
    [String, '\n', '<data type="string" xml:space="preserve">\n</data>'],
    [String, 'a\r\n\x85\u2028b', '<data>a&#13;\n&#133;&#8232;b</data>'],
    [String, '\0\\<\ud800\uffff', '<data type="escaped">\\u0000\\u005c&lt;\\ud800\\uffff</data>'],
    [Date, new Date(0), '<data>1970-01-01T00:00:00.000Z</data>'],
    [RegExp, /a/g, '<data>/a/g</data>'],
    [Uint8Array, Uint8Array.of(1, 2), '<data>AQI=</data>'],
    [Int8Array, Int8Array.of(1), '<data type="array"><item type="number">1</item></data>'],
    [[String], [], '<data type="array"/>'],
    [t.set(String), new Set('a'), '<data type="array"><item>a</item></data>'],
    [
      t.map(Boolean, String),
      new Map([[true, 'a']]),
      '<data type="array"><item type="array"><item type="boolean">true</item><item>a</item></item></data>',
    ],
    [t.any, {}, '<data type="object"/>'],
    [t.any, { item: 'a' }, '<data type="object"><item>a</item></data>'],
    [t.any, { größe: 'a', 名前: 'b' }, '<data><größe>a</größe><名前>b</名前></data>'],
    [
      t.any,
      { $type: 'a', '': 'b', 'a:b': 'c', '"\t\n': 'd', '\0': 'e', entry: 'f' },
      '<data><entry key="$type">a</entry><entry key="">b</entry><entry key="a:b">c</entry>' +
        '<entry key="&quot;&#9;&#10;">d</entry><entry escaped-key="\\u0000">e</entry><entry>f</entry></data>',
    ],
  ];
  for (const [type, value, text] of rows) {
    it(`writes and reads ${JSON.stringify(text)}`, () => {
      expect(xml.save(value, type)).to.equal(DECLARATION + text);
      expect(xml.load(type, text)).to.deep.equal(value);
    });
  }

  it('indents, and leaves text as it is', () => {
    expect(new Serializer(new XmlArchive({ indent: 2 })).save(order())).to.equal(`${DECLARATION}
<data>
  <id type="number">9007199254740993</id>
  <customer>Zoë &amp; Co €</customer>
  <paid type="boolean">true</paid>
  <placed>2024-03-10T08:00:00.000Z</placed>
  <lines type="array">
    <item>
      <sku>A-1</sku>
      <quantity type="number">1000</quantity>
    </item>
    <item>
      <sku type="string">007</sku>
      <quantity type="number">1</quantity>
    </item>
  </lines>
  <note>two
lines</note>
</data>
`);
    expect(new Serializer(new XmlArchive({ indent: '\t' })).save(['a'])).to.include('\n\t<item>');
  });

  it('refuses wrong options', () => {
    const wrong = [{ indent: -1 }, { indent: 'x' }, { indent: true }, { encoding: 'x' }, { a: 1 }];
    for (const options of wrong) refusal(() => new XmlArchive(options as any), { code: 'usage' });
  });

  it('keeps the digits of a number that a handler gives as text', () => {
    const digits = t.custom<string>({
      write: (writer, text) => writer.writeNumberText(text),
      read: (reader) => reader.readNumberText(),
    });
    expect(xml.load(digits, xml.save('1.50', digits))).to.equal('1.50');
    expect(xml.load(digits, '<a>+01</a>')).to.equal('1');
  });
});

describe('references in XML', () => {
  it('marks shared values with anchor and ref, and leaves keys alone', () => {
    const shared = ['a'];
    expect(sharing.save({ $ref: shared, b: shared }, t.any)).to.equal(
      `${DECLARATION}<data><entry key="$ref" anchor="1" type="array"><item>a</item></entry><b ref="1"/></data>`,
    );
  });

  it('finds an anchor that was moved after its ref', () => {
    const [a, b] = sharing.load([Line], '<l><i ref="7"/><i anchor="7"><sku>a</sku></i></l>');
    expect(a).to.equal(b).and.deep.equal(line('a', 1));
  });

  describe('of a handler', () => {
    class Box {
      constructor(readonly items: string[] | null) {}
    }
    const box = t.custom({
      as: t.nullable([String]),
      save: ({ items }: Box) => items,
      load: (items) => new Box(items),
    });

    it('puts two anchors on one element, and recovers each', () => {
      const value = new Box(['a']);
      const kept = { items: [String], box } as const;
      const text = sharing.save(
        { gone: value, items: value.items, box: value },
        t.object({ gone: box, ...kept }),
      );
      expect(text).to.include('<gone anchor="1 2" type="array">');
      const loaded = sharing.load(t.object(kept), text);
      expect(loaded.box.items).to.equal(loaded.items).and.deep.equal(['a']);
    });

    it('shares a value that is written as null', () => {
      const value = new Box(null);
      const [a, b] = sharing.load([box], sharing.save([value, value], [box]));
      expect(a).to.equal(b).and.deep.equal(value);
    });
  });

  it('neither writes nor reads more than 32 anchors on one element', () => {
    const writer = new XmlArchive().createWriter();
    for (let id = 0; id < 32; id++) writer.beginShared(id);
    writer.beginArray(0);
    writer.endArray();
    const text = writer.finish();
    expect(sharing.load([String], text)).to.deep.equal([]);
    refusal(() => sharing.load([String], text.replace('32', '32 33')), { message: '1 to 32' });
    for (let id = 0; id < 32; id++) writer.beginShared(id);
    refusal(() => writer.beginShared(32), { code: 'invalid-value', message: 'at most 32' });
  });

  it('refuses a dangling ref, a repeated anchor, and a ref with content', () => {
    const load = (items: string) => () => sharing.load([Line], `<l>${items}</l>`);
    refusal(load('<i ref="1"/>'), { code: 'reference', path: '$[0]' });
    refusal(load('<i anchor="1"/>\n<i anchor="1"/>'), { code: 'reference', message: 'line 2' });
    refusal(load('<i anchor="1"/><i ref="1">a</i>'), { message: 'ref cannot hold text' });
    refusal(load('<i anchor="1"/><i ref="1" type="null"/>'), { message: 'cannot have a type' });
    refusal(load('<i anchor="top"/>'), { message: 'whole numbers' });
  });
});
