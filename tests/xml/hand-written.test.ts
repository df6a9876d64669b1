import { t, Type } from '@satsuma/core';
import { expect } from 'chai';
import { refusal } from '../support/refusal';
import { Line, Order, order, xml } from './support';

describe('hand-written XML', () => {
  it('loads by the declared types, with any names for the root and the items', () => {
    const text = `<?xml version='1.0'?>
      <!DOCTYPE order SYSTEM "order.dtd">
      <?xml-stylesheet href="a.xsl"?>
      <order xmlns="urn:shop" xmlns:xsi="urn:xsi" xsi:schemaLocation="urn:shop shop.xsd">
        <!-- in any order -->
        <lines>
          <line><quantity>1e3</quantity><sku>A-<!-- split -->1</sku></line>
          <line><sku>007</sku><quantity> 1.0 </quantity></line>
        </lines>
        <customer>
          <![CDATA[Zoë & Co]]> &#x20AC;
        </customer>
        <note>two&#10;lines</note>
        <placed> 2024-03-10 09:00:00+01:00 </placed>
        <paid>True</paid>
        <id>9007199254740993</id>
      </order>`;
    expect(xml.load(Order, text)).to.deep.equal(order());
  });

  const rows: [Type, string, unknown][] = [
    [[Number], '<i>+1</i><i>007</i><i>.5</i><i>-INF</i><i>NaN</i>', [1, 7, 0.5, -Infinity, NaN]],
    [[BigInt], '<i>1e3</i><i>+1.0</i><i type="string">5</i>', [1000n, 1n, 5n]],
    [[Boolean], '<i>1</i><i>0</i><i> FALSE </i>', [true, false, false]],
    [[String], '<i>1</i><i>true</i><i/><i> a </i><i>\n</i>', ['1', 'true', '', ' a ', '']],
    [[String], '<i>a</i>', ['a']],
    [[String], '\n', []],
    [Line, '', new Line()],
    [Uint8Array, '1234', Uint8Array.of(215, 109, 248)],
    [Uint8Array, '\n  AQ\n  I=\n', Uint8Array.of(1, 2)],
    [String, '\n  a\n  b\n', 'a\n  b'],
    [String, '\n  \xa0a\n', '\xa0a'],
    [String, 'a\n', 'a\n'],
    [String, '<![CDATA[\na\n]]>', '\na\n'],
    [String, '\n  <![CDATA[ a\n]]>\n', ' a\n'],
    [t.record([String]), '<a xml:space="preserve"><i>\na\n</i></a>', { a: ['\na\n'] }],
    [
      t.any,
      '<a>1.5</a><b>007</b><c>true</c><d/><e><item>x</item></e><f><g>y</g></f>',
      { a: 1.5, b: '007', c: true, d: '', e: ['x'], f: { g: 'y' } },
    ],
    [[t.union(Number, String)], '<i>1</i><i type="string">1</i><i>a</i>', [1, '1', 'a']],
  ];
  for (const [type, content, value] of rows) {
    it(`reads ${JSON.stringify(content)}`, () => {
      expect(xml.load(type, `<a>${content}</a>`)).to.deep.equal(value);
    });
  }

  const refused: [string, string, string, string][] = [
    ['<line sku="a"/>', 'syntax', '$', 'attribute "sku" would be lost'],
    ['<l><sku lang="en">a</sku></l>', 'syntax', '$.sku', 'attribute "lang"'],
    ['<l><x><y z="1"/></x></l>', 'syntax', '$.x', 'attribute "z"'],
    ['<l type="secret"/>', 'syntax', '$', 'type must be one of'],
    ['<l>\n<sku>a</sku>\n  secret</l>', 'syntax', '$', '(line 3, column 3)'],
    ['<l type="object">secret</l>', 'syntax', '$', 'cannot hold text'],
    ['<l><sku type="null">secret</sku></l>', 'syntax', '$.sku', 'cannot hold text'],
    ['<l><sku type="string"><b/></sku></l>', 'syntax', '$.sku', 'cannot hold elements'],
    ['<l><x key="sku">a</x></l>', 'syntax', '$.sku', 'Only an <entry>'],
    ['<entry key="a"/>', 'syntax', '$', 'Only an <entry>'],
    ['<l><entry key="a" escaped-key="b"/></l>', 'syntax', '$.b', 'only one'],
    ['<l><entry escaped-key="\\x"/></l>', 'syntax', '$', 'backslash'],
    ['<l><sku type="escaped">\\secret</sku></l>', 'syntax', '$.sku', 'backslash'],
    ['<l>secret</l>', 'type-mismatch', '$', 'Expected an object, found a string'],
    ['<l><sku><b>a</b></sku></l>', 'type-mismatch', '$.sku', 'found an object'],
    ['<l><quantity/></l>', 'type-mismatch', '$.quantity', 'found an empty element'],
    ['<l><quantity>0x10</quantity></l>', 'type-mismatch', '$.quantity', 'found a string'],
    ['<l><quantity>1,5</quantity></l>', 'type-mismatch', '$.quantity', 'decimal comma'],
    ['<l><quantity type="number">1,5</quantity></l>', 'invalid-value', '$.quantity', 'comma'],
    ['<l><quantity type="number">secret</quantity></l>', 'invalid-value', '$.quantity', 'text'],
    ['<l><quantity>9007199254740993</quantity></l>', 'invalid-value', '$.quantity', 'BigInt'],
    ['<l><sku>a</sku><sku>b</sku></l>', 'repeated-key', '$.sku', 'repeated'],
    ['<l><item/><item/></l>', 'type-mismatch', '$', 'found an array'],
    ['<l><SKU>a</SKU></l>', 'unknown-key', '$.SKU', 'aliases'],
  ];
  for (const [text, code, path, message] of refused) {
    it(`refuses ${JSON.stringify(text)}`, () => {
      const error = refusal(() => xml.load(Line, text), { code: code as any, path, message });
      expect(error.message).not.to.include('secret');
      expect(error.line).to.be.above(0);
    });
  }

  it('refuses items whose names or keys would be lost', () => {
    const load = (text: string) => () => xml.load([String], text);
    refusal(load('<l><a/><b/></l>'), { message: 'Expected an array, found an object' });
    refusal(load('<l><entry key="a"/></l>'), { code: 'type-mismatch' });
    refusal(load('<l type="array"><a/>\n<b/></l>'), { message: /one name.*line 2, column 1/ });
  });

  it('places an error by line and column, whatever the line ends and the characters', () => {
    for (const end of ['\n', '\r\n', '\r']) {
      const start = `<l>${end}<sku>🚲${end}🚲</sku>`;
      const mismatch = refusal(() => xml.load(Line, `${start}<quantity>x</quantity></l>`));
      expect([mismatch.line, mismatch.column]).to.deep.equal([3, 9]);
      const malformed = refusal(() => xml.load(Line, `${start}</x>`), { code: 'syntax' });
      expect([malformed.line, malformed.column]).to.deep.equal([3, 9]);
    }
  });
});
