import { Key, Serialize, Serializer, t } from '@satsuma/core';
import { XmlArchive } from '@satsuma/xml';
import { expect } from 'chai';
import { refusal } from '../support/refusal';
import { xml } from './support';

const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

describe('XML with namespaces', () => {
  @Serialize()
  class Bill {
    total = 0;
  }

  const totalOf = (children: string) =>
    xml.load(Bill, `<n:bill xmlns:n="urn:shop" xmlns:x="urn:tax">${children}</n:bill>`).total;

  it('fills a member from the local name', () => {
    expect(totalOf('<n:total>12</n:total>')).to.equal(12);
    expect(totalOf('<x:total>12</x:total>')).to.equal(12);
  });

  it("prefers the whole name, and then the parent's namespace", () => {
    expect(totalOf('<n:total>1</n:total><total>12</total>')).to.equal(12);
    expect(totalOf('<x:total>1</x:total><m:total xmlns:m="urn:shop">12</m:total>')).to.equal(12);
    refusal(() => totalOf('<x:total>1</x:total><y:total>2</y:total>'), { code: 'repeated-key' });
  });

  it('matches a key with a prefix first', () => {
    @Serialize({ fields: 'all' })
    class Taxed {
      total = 0;
      @Key('x:total') tax = 0;
    }
    const taxed = xml.load(Taxed, '<a><x:total>2</x:total><n:total>12</n:total></a>');
    expect({ ...taxed }).to.deep.equal({ total: 12, tax: 2 });
  });

  it('leaves a colon in a key attribute alone', () => {
    expect(totalOf('<entry key="n:total">12</entry>')).to.equal(0);
    expect(totalOf('<n:entry key="total">12</n:entry>')).to.equal(12);
  });

  it('finds a tag under a prefix', () => {
    @Serialize({ discriminator: 'kind' })
    class Shape {}
    @Serialize({ tag: 'circle' })
    class Circle extends Shape {
      r = 1;
    }
    const shape = xml.load(Shape, '<n:a><n:r>2</n:r><n:kind>circle</n:kind></n:a>');
    expect([shape instanceof Circle, { ...shape }]).to.deep.equal([true, { r: 2 }]);
  });

  it('takes items whose prefixes name one namespace', () => {
    const list = (uri: string) => `<l xmlns:a="u" xmlns:b="${uri}"><a:i>1</a:i><b:i>2</b:i></l>`;
    expect(xml.load([Number], list('u'))).to.deep.equal([1, 2]);
    refusal(() => xml.load([Number], list('v')), { code: 'type-mismatch' });
  });
});

describe('XML attributes of other tools', () => {
  const age = t.nullable(Number);

  it('reads xsi:nil, under any prefix', () => {
    expect(xml.load(age, '<age xsi:nil="true"/>')).to.equal(null);
    expect(xml.load(t.any, `<a xmlns:i="${XSI}"><b i:nil="1"/></a>`)).to.deep.equal({ b: null });
    expect(xml.load(age, '<age xsi:nil="false">3</age>')).to.equal(3);
  });

  it('refuses a nil that would lose something', () => {
    refusal(() => xml.load(Number, '<age xsi:nil="true"/>'), { message: 'found null' });
    refusal(() => xml.load(age, '<age xsi:nil="true">3</age>'), { message: 'cannot hold text' });
    refusal(() => xml.load(age, '<age xsi:nil="yes"/>'), { message: 'true or false' });
    refusal(() => xml.load(age, '<age xsi:nil="true" ref="1"/>'), { message: 'A ref cannot' });
    refusal(() => xml.load(age, '<age xmlns:i="u" i:nil="true"/>'), { message: 'would be lost' });
  });

  it('passes over xml:lang', () => {
    expect(xml.load(String, '<a xml:lang="fr">oui</a>')).to.equal('oui');
  });
});

describe('XML in a one-byte encoding', () => {
  const bytesOf = (label: string, text: string) =>
    Buffer.from(`<?xml version="1.0" encoding="${label}"?><a>${text}</a>`, 'latin1');

  for (const [label, text] of [
    ['ISO-8859-1', '\x85ý'],
    ['latin1', '\x85ý'],
    ['ISO-8859-9', '\x85ı'],
    ['windows-1252', '…ý'],
    ['cp1254', '…ı'],
  ]) {
    it(`is read as ${label} defines it`, () => {
      expect(xml.load(String, bytesOf(label, '\x85\xfd'))).to.equal(text);
      const named = new Serializer(new XmlArchive({ encoding: label }));
      expect(named.load(String, bytesOf('UTF-8', '\x85\xfd'))).to.equal(text);
    });
  }

  it('has no byte above 127 if it is ASCII', () => {
    expect(xml.load(String, bytesOf('US-ASCII', 'a'))).to.equal('a');
    const error = refusal(() => xml.load(String, bytesOf('US-ASCII', 'a\x85')));
    expect([error.reason, error.column]).to.deep.equal(['The input is not valid US-ASCII', 46]);
  });
});
