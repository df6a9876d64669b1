import { Archive, Serializer } from '@satsuma/core';
import { checksum, gzip, loadEachFile, loadFile, saveEachFile, saveFile } from '@satsuma/io';
import { MsgpackArchive } from '@satsuma/msgpack';
import { YamlArchive } from '@satsuma/yaml';
import assert from 'node:assert/strict';
import { features } from './features';
import { pin } from './pin';

const formats: Record<string, Archive<any, any>> = {
  msgpack: new MsgpackArchive(),
  yaml: new YamlArchive(),
};

describe('golden files of MessagePack and YAML', () => {
  for (const [extension, archive] of Object.entries(formats)) {
    for (const [name, { type, make, options, check, loadOnly }] of Object.entries(features)) {
      const serializer = new Serializer(archive, options);
      pin(`${name}.${extension}`, {
        save: (path) => saveFile(serializer, path, make(), { type }),
        async check(path) {
          const loaded = await loadFile(serializer, type, path);
          assert.deepEqual(loaded, make());
          check?.(loaded);
        },
        loadOnly,
      });
    }

    const { type, make } = features.classes;
    const filters = [gzip(), checksum()];
    const serializer = new Serializer(archive);
    pin(`classes.${extension}.gz.checksum`, {
      save: (path) => saveFile(serializer, path, make(), { type, filters }),
      check: async (path) =>
        assert.deepEqual(await loadFile(serializer, type, path, { filters }), make()),
      loadOnly: true,
    });
  }

  const native = new Serializer(new MsgpackArchive({ nativeMaps: true }));
  const { containers, references } = features;
  pin('containers.native-maps.msgpack', {
    save: (path) => saveFile(native, path, containers.make(), { type: containers.type }),
    check: async (path) =>
      assert.deepEqual(await loadFile(native, containers.type, path), containers.make()),
  });

  for (const framing of ['array', 'sequence'] as const) {
    const { type, make, options } = references;
    const serializer = new Serializer(formats.msgpack, options);
    pin(`${framing}.msgpack`, {
      save: (path) => saveEachFile(serializer, path, [make(), make()], { type, framing }),
      async check(path) {
        let count = 0;
        for await (const item of loadEachFile(serializer, type, path, { framing })) {
          assert.deepEqual(item, make());
          references.check!(item);
          count++;
        }
        assert.equal(count, 2);
      },
    });
  }
});
