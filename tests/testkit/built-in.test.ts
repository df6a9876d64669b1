import { CborArchive } from '@satsuma/cbor';
import { Archive, PlainArchive } from '@satsuma/core';
import { JsonArchive } from '@satsuma/json';
import { archiveChecks, FormatLimits } from '@satsuma/testkit';
import { XmlArchive } from '@satsuma/xml';

const plain: FormatLimits = { keyOrder: 'integers-first', positions: false };
const everything = { excludes: () => undefined };

const subjects: [string, Archive<any, any>, FormatLimits?][] = [
  ['JSON', new JsonArchive()],
  ['indented, lenient JSON', new JsonArchive({ indent: 2, lenient: true })],
  ['JSON with bare bigints', new JsonArchive({ bigints: 'number', specialFloats: true })],
  [
    'escaped JSON',
    new JsonArchive({ escapeHtml: true, escapeNonAscii: true, escapeSlashes: true }),
  ],
  ['sorted JSON', new JsonArchive({ sortKeys: true }), { keyOrder: 'any', references: false }],
  ['CBOR', new CborArchive()],
  ['CBOR, as a subset that leaves nothing out', new CborArchive(), { subset: everything }],
  ['CBOR maps', new CborArchive({ records: false })],
  ['plain', new PlainArchive(), plain],
  ['plain with special floats', new PlainArchive({ specialFloats: true }), plain],
  ['XML', new XmlArchive()],
  ['indented XML', new XmlArchive({ indent: 2 })],
];

for (const [title, archive, limits] of subjects) {
  describe(`the conformance suite on ${title}`, () => {
    for (const { name, run } of archiveChecks(archive, limits)) it(name, run);
  });
}
