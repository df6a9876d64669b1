import { CborArchive } from '@satsuma/cbor';
import { Archive, PlainArchive, Serializer, SerializerOptions } from '@satsuma/core';
import { JsonArchive } from '@satsuma/json';
import { MsgpackArchive } from '@satsuma/msgpack';
import { XmlArchive } from '@satsuma/xml';

/** Every built-in archive, in each configuration that has a writer or reader of its own. */
export const archives: Record<string, Archive<any, any>> = {
  JSON: new JsonArchive(),
  'indented JSON': new JsonArchive({ indent: 2 }),
  CBOR: new CborArchive(),
  'CBOR maps': new CborArchive({ records: false }),
  plain: new PlainArchive(),
  XML: new XmlArchive(),
};

/** The property tests also cover MessagePack. It has a suite of its own for the rest. */
export const archivesForProperties: typeof archives = {
  ...archives,
  MessagePack: new MsgpackArchive(),
};

export type MakeSerializer = (options?: SerializerOptions) => Serializer<any, any>;

/** Defines a suite once for each archive, with `jit` on and off. */
export function describeEverywhere(
  title: string,
  suite: (make: MakeSerializer, archive: string) => void,
) {
  for (const [name, archive] of Object.entries(archives)) {
    for (const jit of [true, false]) {
      describe(`${title} (${name}, jit ${jit ? 'on' : 'off'})`, () => {
        suite((options) => new Serializer(archive, { jit, ...options }), name);
      });
    }
  }
}
