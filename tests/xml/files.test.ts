import { CborArchive } from '@satsuma/cbor';
import { ErrorCode, Serializer, t } from '@satsuma/core';
import { XmlArchive } from '@satsuma/xml';
import { expect } from 'chai';
import { refusal } from '../support/refusal';
import { Line, Order, order, xml } from './support';

const clean = new Serializer(new XmlArchive({ indent: 2 })).save(order());
const declaring = (label: string) => clean.replace('UTF-8', label);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const windows1252 = (text: string) => Buffer.from(text.replace('€', '\x80'), 'latin1');

describe('XML files as people save them', () => {
  const variants: Record<string, string | Uint8Array | ArrayBuffer> = {
    'UTF-8': new TextEncoder().encode(clean).buffer,
    'a byte-order mark in a string': '\ufeff' + clean,
    'UTF-8 with a byte-order mark': Buffer.from('\ufeff' + declaring('windows-1252')),
    'UTF-16 that still declares UTF-8': utf16('\ufeff' + clean),
    'UTF-16BE with no byte-order mark': utf16(declaring('UTF-16')).swap16(),
    'UTF-8 that still declares UTF-16': Buffer.from(declaring('utf-16')),
    'declared Windows-1252': windows1252(declaring('Windows-1252')),
    'ASCII that declares Latin-1': Buffer.from(
      declaring('ISO-8859-1').replace('ë', '&#235;').replace('€', '&#8364;'),
    ),
    CRLF: clean.replaceAll('\n', '\r\n'),
    'no indentation': clean.replace(/>\s+</g, '><'),
    'text on lines of its own': clean.replace(/>([^<\n][^<]*)</g, '>\n\t\t$1\n\t<'),
  };
  for (const [name, input] of Object.entries(variants)) {
    it(`loads ${name}`, () => expect(xml.load(Order, input)).to.deep.equal(order()));
  }

  it('takes the encoding option over the declaration', () => {
    const named = new Serializer(new XmlArchive({ encoding: 'windows-1252' }));
    expect(named.load(Order, windows1252(clean))).to.deep.equal(order());
  });

  const refused: [string, unknown, ErrorCode, string][] = [
    ['an empty file', new Uint8Array(0), 'unexpected-end', 'empty'],
    ['a blank file', ' \r\n', 'unexpected-end', 'empty'],
    ['JSON', ' {"id":"1"}', 'syntax', 'JsonArchive'],
    ['a JSON number', '12\n', 'syntax', 'JsonArchive'],
    ['CBOR', new Serializer(new CborArchive()).save(order()), 'encoding', 'CborArchive'],
    ['an HTML page', '<!DOCTYPE html>\n<html><body>secret<br></body></html>', 'syntax', 'HTML'],
    ['a well-formed HTML page', '<HTML><body>secret</body></HTML>', 'syntax', 'HTML'],
    ['plain text', 'secret is not allowed', 'syntax', 'not XML'],
    ['parsed data', { id: 1 }, 'usage', 'PlainArchive'],
    ['undeclared Windows-1252', windows1252(clean), 'encoding', "encoding: 'windows-1252'"],
    ['UTF-8 that declares Latin-1', Buffer.from(declaring('ISO-8859-1')), 'encoding', 'UTF-8'],
    ['an unknown encoding', Buffer.from(declaring('EBCDIC')), 'encoding', 'unknown'],
    ['UTF-16 decoded as Latin-1', utf16('\ufeff' + clean).toString('latin1'), 'syntax', 'UTF-16'],
    ['two documents', clean + '<data/>', 'syntax', 'one XML document'],
    ['two declared documents', clean + clean, 'syntax', 'one XML document'],
    ['a late declaration', '\n' + clean, 'syntax', 'before the XML declaration'],
    ['a bare ampersand', '<a>secret & co</a>', 'syntax', '&amp;'],
    ['a bare less-than sign', '<a>1 < secret</a>', 'syntax', '&lt;'],
    ['an entity of HTML', '<a>&secret;</a>', 'syntax', 'No entity'],
    ['an entity named like a property', '<a>&constructor;</a>', 'syntax', 'No entity'],
    ['a control character', '<a>secret\x01</a>', 'syntax', 'type="escaped"'],
    ['a reference to one', '<a>&#1;</a>', 'syntax', 'type="escaped"'],
    ['a wrong end tag', '<a><b>secret</a>', 'syntax', 'Missing end tag for element b'],
  ];
  for (const [name, input, code, message] of refused) {
    it(`names the cause for ${name}`, () => {
      const error = refusal(() => xml.load(Order, input as string), { code, message });
      expect(`${error.message} ${error.cause}`).not.to.include('secret');
    });
  }

  it('says of every proper prefix that it is cut off', () => {
    const text = clean.replace('<paid', '<!-- a > b --><?a > ?><x><![CDATA[>]]></x><paid').trim();
    for (let length = 0; length < text.length; length++) {
      refusal(() => xml.load(Order, text.slice(0, length)), { code: 'unexpected-end' });
    }
  });
});

describe('bad XML input', () => {
  it('expands no custom or external entity, and applies no default attribute', () => {
    const load = (subset: string, content: string) => () =>
      xml.load(String, `<!DOCTYPE a [${subset}]><a>${content}</a>`);
    refusal(load('<!ENTITY b "c"><!ENTITY d "&b;&b;">', '&d;'), { message: 'No entity' });
    refusal(load('<!ENTITY b SYSTEM "other.xml">', '&b;'), { message: 'No entity' });
    refusal(load('<!ATTLIST a b CDATA "c">', ''), { message: 'DOCTYPE' });
  });

  it('refuses very deep nesting, and works on', () => {
    for (const depth of [1500, 200_000]) {
      const text = '<a>'.repeat(depth) + '</a>'.repeat(depth);
      for (const type of [t.any, Line]) {
        const error = refusal(() => xml.load(type, text), { code: 'limit', message: 'maxDepth' });
        expect(error.column).to.equal(3001);
      }
    }
    const unlimited = new Serializer(new XmlArchive(), { maxDepth: Infinity });
    refusal(() => unlimited.load(t.any, '<a>'.repeat(200_000)), { code: 'limit' });
    expect(xml.load(Order, clean)).to.deep.equal(order());
  });

  it('changes no prototype', () => {
    const text = '<a><__proto__><sku>x</sku></__proto__></a>';
    expect(Object.getPrototypeOf(xml.load(Line, text))).to.equal(Line.prototype);
    expect(Object.keys(xml.load(t.any, text) as object)).to.deep.equal(['__proto__']);
  });
});
