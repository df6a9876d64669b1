import type { OwnBytes } from '@satsuma/bytes';
import {
  Archive,
  type ArchiveSettings,
  type Framing,
  type ItemReader,
  type ItemReaderOptions,
  type ItemWriter,
  type Reader,
  type RootDescription,
  SerializationError,
  type Writer,
} from '@satsuma/core';
import { bytesOf, Input } from './read/input';
import { ProtobufReader } from './read/reader';
import { type Schema, schemaOf } from './schema/schema';
import { ProtobufItemReader } from './stream/item-reader';
import { ProtobufItemWriter } from './stream/item-writer';
import { Output } from './write/output';
import { ProtobufWriter } from './write/writer';

/**
 * Protocol Buffers (proto3). Every saved member needs a number from `@Proto`. In a stream, each
 * message comes after a varint of its length, whichever `framing` is asked for.
 *
 * @example
 * // Given `class User { @Proto(1) @Serialize(String) name!: string }`:
 * const serializer = new Serializer(new ProtobufArchive());
 * const user = serializer.load(User, Uint8Array.of(0x0a, 0x03, 0x41, 0x64, 0x61));
 */
export class ProtobufArchive extends Archive<OwnBytes, Uint8Array | ArrayBuffer> {
  override readonly fillsAbsentKeys: boolean = true;

  createWriter(_: ArchiveSettings, root?: RootDescription): Writer<OwnBytes> {
    const schema = schemaFor(root);
    return new ProtobufWriter(new Output(), schema.root);
  }

  createReader(
    input: Uint8Array | ArrayBuffer,
    settings: ArchiveSettings,
    root?: RootDescription,
  ): Reader {
    const schema = schemaFor(root);
    const message = new Input(bytesOf(input), 0, settings.maxDepth);
    return new ProtobufReader(message, schema, settings, false);
  }

  override createItemWriter(
    _settings: ArchiveSettings,
    _framing: Framing,
    root?: RootDescription,
  ): ItemWriter {
    return new ProtobufItemWriter(schemaFor(root).root);
  }

  override createItemReader(
    settings: ArchiveSettings,
    { path, maxItemSize }: ItemReaderOptions,
    root?: RootDescription,
  ): ItemReader {
    if (path.length > 0)
      throw usage('A stream of Protocol Buffers is one message after another, so it has no path.');
    return new ProtobufItemReader(schemaFor(root), settings, maxItemSize);
  }

  override checkSettings({ references }: ArchiveSettings): void {
    if (references) throw usage('Protocol Buffers has no references. Remove references: true.');
  }
}

function schemaFor(root: RootDescription | undefined): Schema {
  const type = root?.describe();
  if (type) return schemaOf(type);
  throw usage(
    'Protocol Buffers needs the type of the root message. Pass its class, as in save(value, Order) or saveEach(items, Order).',
  );
}

function usage(reason: string): SerializationError {
  return new SerializationError('usage', reason);
}
