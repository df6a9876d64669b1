// Streams `rows` from a chunked HTTP response into instances, and on into a gzipped CBOR file.
// Run it with: npx ts-node examples/stream-rows.ts [file]
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { CborArchive, Serialize, serializer } from 'satsuma';
import { gzip, loadEachFile, saveEachFile } from 'satsuma/io';

const ROWS = 50_000;

@Serialize()
class Reading {
  sensor = '';
  at = new Date(0);
  celsius = 0;

  get isFreezing(): boolean {
    return this.celsius <= 0;
  }
}

/** What some other service sends: `{ "source": ..., "rows": [...] }`, of no known length. */
function* exportText(): Generator<string> {
  yield '{"source":"weather station","rows":[';
  for (let row = 0; row < ROWS; row++) {
    const at = new Date(Date.UTC(2025, 0, 1, 0, row));
    yield (
      (row > 0 ? ',' : '') + JSON.stringify({ sensor: `s${row % 7}`, at, celsius: (row % 40) - 9 })
    );
  }
  yield ']}';
}

async function startServer(): Promise<Server> {
  const server = createServer((_, response) => Readable.from(exportText()).pipe(response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function main(file = join(tmpdir(), 'readings.cbor.gz')): Promise<void> {
  const server = await startServer();
  const binary = serializer.withArchive(new CborArchive());
  try {
    const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    console.log(`The response is ${response.headers.get('transfer-encoding')}.`);

    // The file sets the pace: no more is read from the network than is being written.
    const readings = serializer.loadEach(Reading, response.body!, { path: ['rows'] });
    await saveEachFile(binary, file, readings, { type: Reading, filters: [gzip()] });
  } finally {
    server.close();
  }

  let [count, freezing] = [0, 0];
  for await (const reading of loadEachFile(binary, Reading, file, { filters: [gzip()] })) {
    count++;
    if (reading.isFreezing) freezing++;
  }
  console.log(`${file} holds ${count} readings, ${freezing} of them freezing.`);
}

void main(process.argv[2]);
