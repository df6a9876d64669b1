import { CborArchive, JsonArchive, PlainArchive, Progress, Serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import { getEventListeners, once } from 'node:events';
import { createServer, request } from 'node:http';
import { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { expectError, refusal } from '../support/refusal';
import { cut } from './json-support';
import { collect, joined } from './support';

/** Each gives the values, and then hangs. */
const sourceKinds: Record<string, (values: any[], onClose: () => void) => any> = {
  'a Node stream': (values, onClose) =>
    new Readable({
      objectMode: true,
      read() {
        if (values.length > 0) this.push(values.shift());
      },
      destroy: (_, done) => (onClose(), done(null)),
    }),
  'a web stream': (values, onClose) =>
    new ReadableStream({
      pull: (controller) => void (values.length > 0 && controller.enqueue(values.shift())),
      cancel: onClose,
    }),
  'an async iterator': (values, onClose) => ({
    [Symbol.asyncIterator]: () => ({
      next: () =>
        values.length > 0 ? Promise.resolve({ value: values.shift() }) : new Promise(() => {}),
      return: async () => (onClose(), { done: true }),
    }),
  }),
};

const sequence = { framing: 'sequence' } as const;

for (const archive of [new JsonArchive(), new CborArchive()]) {
  const serializer = new Serializer<any, any>(archive);
  const encoded = (...items: unknown[]) => joined(serializer.saveEach(items, t.any, sequence));

  describe(`streams with ${archive.constructor.name}`, () => {
    for (const [kind, make] of Object.entries(sourceKinds)) {
      describe(`from ${kind}`, () => {
        let closings: number;
        const open = (...values: unknown[]) => make(values, () => void closings++);
        beforeEach(() => (closings = 0));

        it('closes it when the loop is left', async () => {
          for await (const item of serializer.loadEach(Number, open(await encoded(1, 2)), sequence))
            if (item === 1) break;
          expect(closings).to.equal(1);
          for await (const chunk of serializer.saveEach(open(1, 2))) if (chunk) break;
          expect(closings).to.equal(2);
        });

        it('closes it after a refused item, and delivers the earlier ones', async () => {
          const source = open(await encoded(1, 2, 'x', 4));
          const loaded = await collect(serializer.loadEach(Number, source, sequence));
          expect(loaded.items).to.deep.equal([1, 2]);
          expect(expectError(loaded.error, { path: '$[2]' }).index).to.equal(2);
          const saved = await collect(serializer.saveEach(open([1], [2, 'x']), [Number], sequence));
          expect(Buffer.concat(saved.items)).to.deep.equal(await encoded([1]));
          expect(expectError(saved.error, { path: '$[1][1]' }).index).to.equal(1);
          expect(closings).to.equal(2);
        });

        it('closes it on an abort while it hangs', async () => {
          const controller = new AbortController();
          const options = { ...sequence, signal: controller.signal };
          const results = Promise.all([
            collect(serializer.loadEach(Number, open(await encoded(1)), options)),
            collect(serializer.saveEach(open(), Number, options)),
          ]);
          await turn();
          controller.abort('why');
          for (const { error } of await results)
            expect(expectError(error, { code: 'aborted' })).to.include({
              name: 'AbortError',
              cause: 'why',
            });
          expect(closings).to.equal(2);
          expect(getEventListeners(controller.signal, 'abort')).to.have.length(0);
        });

        it('closes it on an abort while nobody asks for items', async () => {
          const controller = new AbortController();
          const options = { ...sequence, signal: controller.signal };
          const items = serializer.loadEach(Number, open(await encoded(1, 2)), options);
          await items.next();
          controller.abort();
          await turn();
          expect(closings).to.equal(1);
          const rest = await collect(items);
          expect(rest.items).to.deep.equal([]);
          expectError(rest.error, { code: 'aborted' });
        });

        it('closes it if the signal was aborted before', async () => {
          const { error } = await collect(
            serializer.loadEach(Number, open(), { signal: AbortSignal.abort() }),
          );
          expectError(error, { code: 'aborted' });
          expect(closings).to.equal(1);
        });
      });
    }

    it('pulls no more than is asked for, and closes a generator', async () => {
      const chunk = await encoded(1, 2);
      let [pulled, closings] = [0, 0];
      function* endless<T>(value: T) {
        try {
          for (; ; pulled++) yield value;
        } finally {
          closings++;
        }
      }
      const items = serializer.loadEach(Number, endless(chunk), sequence);
      for (let count = 0; count < 4; count++) await items.next();
      await turn();
      expect(pulled).to.equal(1);
      await items.return();
      const chunks = serializer.saveEach(endless('x'.repeat(1000)));
      await chunks.next();
      await turn();
      expect(pulled).to.be.within(60, 70);
      await chunks.return();
      expect(closings).to.equal(2);
    });

    it("passes on the source's own error, after the earlier items", async () => {
      const failure = new Error('lost');
      async function* failing<T>(value: T) {
        yield value;
        throw failure;
      }
      const one = await encoded(1);
      const loaded = await collect(serializer.loadEach(Number, failing(one), sequence));
      expect(loaded).to.deep.equal({ items: [1], error: failure });
      const saved = await collect(serializer.saveEach(failing(1), sequence));
      expect([Buffer.concat(saved.items), saved.error]).to.deep.equal([one, failure]);
    });

    it('gives the position of an error in the whole stream', async () => {
      const bytes = await encoded(...Array(40_000).fill(100), 'x');
      const { items, error } = await collect(
        serializer.loadEach(Number, cut(bytes, 999), sequence),
      );
      expect(items).to.have.length(40_000);
      expect(error).to.include(
        archive instanceof JsonArchive ? { line: 40_001, column: 1 } : { offset: 80_000 },
      );
    });

    it('reports progress in bytes and items', async () => {
      const reports: Progress[] = [];
      const onProgress = (progress: Progress) => void reports.push(progress);
      const bytes = await joined(
        serializer.saveEach(Array(999).fill('é'.repeat(99)), { onProgress }),
      );
      const saving = reports.splice(0);
      await collect(serializer.loadEach(String, bytes, { onProgress }));
      for (const all of [saving, reports]) {
        expect(all[0].items).to.be.within(300, 700);
        expect(all.at(-1)).to.deep.equal({ bytes: bytes.length, items: 999 });
      }
    });
  });
}

describe('sources', () => {
  const json = new Serializer(new JsonArchive());

  it('count text as UTF-8 in progress', async () => {
    let bytes = 0;
    const text = '["añ€🚲"]';
    await collect(json.loadEach(String, text, { onProgress: (now) => (bytes = now.bytes) }));
    expect(bytes).to.equal(Buffer.byteLength(text));
  });

  it('may be an ArrayBuffer, or one branch of a tee', async () => {
    const { buffer } = new TextEncoder().encode('[1]');
    expect((await collect(json.loadEach(Number, buffer))).items).to.deep.equal([1]);
    const [branch] = sourceKinds['a web stream'](['[1,'], () => {}).tee();
    for await (const item of json.loadEach(Number, branch)) if (item) break;
    expect(branch.locked).to.equal(false);
  });

  it('are unlocked at their end', async () => {
    const stream = new Blob(['[1]']).stream();
    await collect(json.loadEach(Number, stream));
    expect(stream.locked).to.equal(false);
  });

  it('are not destroyed for having a method of that name', async () => {
    const items = Object.assign([1], { destroy: () => items.pop() });
    await collect(json.saveEach(items, { signal: AbortSignal.abort() }));
    expect(items).to.have.length(1);
  });

  it('may abort their own stream', async () => {
    const controller = new AbortController();
    let isClosed = false;
    function* items() {
      try {
        yield controller.abort();
      } finally {
        isClosed = true;
      }
    }
    const { error } = await collect(json.saveEach(items(), { signal: controller.signal }));
    expectError(error, { code: 'aborted' });
    expect(isClosed).to.equal(true);
  });

  it('leave a server able to answer a request that it refuses', async () => {
    const server = createServer(async (body, response) => {
      const { error } = await collect(json.loadEach(Number, body));
      response.writeHead(400, { connection: 'close' }).end(error.path);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    try {
      const { port } = server.address() as AddressInfo;
      const call = request({ host: '127.0.0.1', port, method: 'POST' });
      call.write('[1,"x",');
      const [response] = await once(call, 'response');
      expect(String(await joined(response))).to.equal('$[1]');
    } finally {
      server.close();
    }
  });

  it('are refused if they are none', async () => {
    for (const source of [null, 7, [7]] as any[])
      expectError((await collect(json.loadEach(Number, source))).error, { code: 'usage' });
  });

  it('need an archive that streams, and sound options', () => {
    refusal(() => new Serializer(new PlainArchive()).loadEach(Number, ''), { code: 'usage' });
    refusal(() => json.loadEach(Number, '', { path: [-1] }), { message: 'path' });
    refusal(() => json.loadEach(Number, '', { ...sequence, path: ['a'] }), { message: 'path' });
    refusal(() => json.saveEach([], { framing: 'lines' as any }), { message: 'framing' });
  });
});
