// With Node's types.
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { CborArchive, Serialize, Serializer, serializer } from 'satsuma';
import { compressed, gzip, loadEachFile, loadFile, saveFile } from 'satsuma/io';
import { typeOf } from './same';

export class Upload {
  @Serialize(Buffer) body = Buffer.alloc(0);
  @Serialize([Buffer]) parts: Buffer[] = [];
  @Serialize(Buffer) bytes: Uint8Array = new Uint8Array();
  @Serialize(compressed([String])) log: string[] = [];
  @Serialize(URL) source?: URL;
  // @ts-expect-error It would not load as a Buffer.
  @Serialize(Uint8Array) thumbnail = Buffer.alloc(0);
}

typeOf(serializer.load(Buffer, '')).is<Buffer<ArrayBuffer>>(true);
typeOf(serializer.load(URL, Buffer.from('')).href).is<string>(true);

const binary = new Serializer(new CborArchive());
const signal = AbortSignal.timeout(1000);
Readable.from(
  binary.saveEach(serializer.loadEach(Upload, createReadStream('in.json'), { signal })),
);
binary.loadEach(Upload, new Response('').body!);
binary.loadEach(Upload, Readable.toWeb(process.stdin));

typeOf(saveFile(binary, 'out.gz', [], { type: [Upload], filters: [gzip()], signal })).is<
  Promise<void>
>(true);
typeOf(loadFile(serializer, [Upload], 'in.json')).is<Promise<Upload[]>>(true);
typeOf(loadEachFile(binary, Upload, 'in.cbor')).is<AsyncGenerator<Upload, void>>(true);
