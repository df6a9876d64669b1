import { Archive, CborArchive, JsonArchive, Serializer } from '@satsuma/all';
import { checksum, gzip, loadEachFile, loadFile, saveEachFile, saveFile } from '@satsuma/io';
import { XmlArchive } from '@satsuma/xml';
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { features } from './features';

const formats: Record<string, Archive<any, any>> = {
  json: new JsonArchive(),
  cbor: new CborArchive(),
  'maps.cbor': new CborArchive({ records: false }),
  xml: new XmlArchive(),
};

describe('golden files', () => {
  let scratch: string;
  before(() => (scratch = mkdtempSync(join(tmpdir(), 'satsuma-golden-'))));
  after(() => rmSync(scratch, { recursive: true }));

  /** With ADD_GOLDEN=1 a file that is missing is written. None is ever replaced. */
  function pin(
    name: string,
    save: (path: string) => Promise<void>,
    check: (path: string) => Promise<void>,
    loadOnly = false,
  ) {
    it(`${name} still loads${loadOnly ? '' : ', and is still what is written'}`, async () => {
      const path = join(__dirname, 'files', name);
      if (process.env.ADD_GOLDEN && !existsSync(path)) await save(path);
      await check(path);
      if (loadOnly) return;
      await save(join(scratch, name));
      assert.deepEqual(readFileSync(join(scratch, name)), readFileSync(path));
    });
  }

  for (const [name, { type, make, options, check, loadOnly }] of Object.entries(features)) {
    for (const [extension, archive] of Object.entries(formats)) {
      const serializer = new Serializer(archive, options);
      const verify = async (path: string) => {
        const loaded = await loadFile(serializer, type, path);
        assert.deepEqual(loaded, make());
        check?.(loaded);
      };
      pin(
        `${name}.${extension}`,
        (path) => saveFile(serializer, path, make(), { type }),
        verify,
        loadOnly,
      );
    }
  }

  for (const [extension, filters] of Object.entries({
    checksum: [checksum()],
    'gz.checksum': [gzip(), checksum()],
  })) {
    const { type, make } = features.classes;
    const serializer = new Serializer(formats.json);
    pin(
      `classes.json.${extension}`,
      (path) => saveFile(serializer, path, make(), { type, filters }),
      async (path) => assert.deepEqual(await loadFile(serializer, type, path, { filters }), make()),
      filters.length > 1,
    );
  }

  for (const extension of ['json', 'cbor']) {
    for (const framing of ['array', 'sequence'] as const) {
      const { type, make, options, check } = features.references;
      const serializer = new Serializer(formats[extension], options);
      const verify = async (path: string) => {
        const items = [];
        for await (const item of loadEachFile(serializer, type, path, { framing }))
          items.push(item);
        assert.deepEqual(items, [make(), make()]);
        items.forEach(check!);
      };
      pin(
        `${framing}.${extension}`,
        (path) => saveEachFile(serializer, path, [make(), make()], { type, framing }),
        verify,
      );
    }
  }
});
