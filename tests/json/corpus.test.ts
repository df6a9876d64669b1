import { CborArchive, Serializer, serializer, t } from '@satsuma/all';
import { decode, Encoder } from 'cbor-x';
import { expect } from 'chai';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FeatureCollection } from '../models/canada';
import { Catalog } from '../models/citm';
import { Twitter } from '../models/twitter';
import { corpus, describeWithCorpus } from '../support/corpus';
import { refusal } from '../support/refusal';

describeWithCorpus('public JSON', () => {
  it('accepts and refuses the JSON_checker files as expected', () => {
    const names = readdirSync(join(corpus, 'jsonchecker')).filter((name) => name.endsWith('.json'));
    expect(names).to.have.length(36);
    for (const name of names) {
      const bytes = readFileSync(join(corpus, 'jsonchecker', name));
      if (/pass|EXCLUDE/.test(name))
        expect(serializer.load(t.any, bytes), name).to.deep.equal(JSON.parse(bytes.toString()));
      else
        expect(refusal(() => serializer.load(t.any, bytes)).code, name).to.be.oneOf([
          'syntax',
          'unexpected-end',
        ]);
    }
  });

  for (const [name, type] of Object.entries({
    twitter: Twitter,
    citm_catalog: Catalog,
    canada: FeatureCollection,
  })) {
    it(`loads ${name} into classes and saves it back equal, in both formats and through cbor-x`, () => {
      const text = readFileSync(join(corpus, 'documents', `${name}.json`), 'utf8');
      const plain = JSON.parse(text);
      const value = serializer.load(type, text);
      assert(value instanceof type);
      assert.deepEqual(JSON.parse(serializer.save(value)), plain);

      const cbor = new Serializer(new CborArchive());
      assert.deepEqual(cbor.load(type, cbor.save(value)), value);
      assert.deepEqual(cbor.load(type, new Encoder().encode(plain)), value);
      const asNumbers = (_: string, member: unknown) =>
        typeof member === 'bigint' ? Number(member) : member;
      assert.deepEqual(JSON.parse(JSON.stringify(decode(cbor.save(value)), asNumbers)), plain);
    });
  }
});
