import {
  Archive,
  CborArchive,
  JsonArchive,
  JsonParser,
  Reader,
  SerializationError,
  Serializer,
  t,
} from '@satsuma/all';
import { MsgpackArchive } from '@satsuma/msgpack';
import { XmlArchive } from '@satsuma/xml';
import { YamlArchive } from '@satsuma/yaml';
import assert from 'node:assert/strict';
import { features } from '../golden/features';
import {
  CBOR_WORDS,
  JSON_WORDS,
  MSGPACK_WORDS,
  mutate,
  pick,
  Random,
  seeded,
  Vocabulary,
  XML_WORDS,
  YAML_WORDS,
} from './mutate';
import { protobufTarget } from './protobuf-target';

/** Makes one input, and a check of it that says whether it was accepted and throws at a fault. */
type Target = (random: Random) => { input: Buffer; check(): boolean };

/** The value, or the refusal. No model here throws, so `user-code` would be a fault of ours in disguise. */
function outcome(call: () => unknown) {
  try {
    return { value: call() };
  } catch (error) {
    if (!(error instanceof SerializationError) || (error.code === 'user-code' && error.cause))
      throw error;
    return { error };
  }
}

/** Whether the platform takes UTF-8 bytes for JSON, or `undefined` if they could be another encoding. */
function isJson(bytes: Buffer) {
  if (bytes.subarray(0, 2).includes(0) || bytes[0] >= 0xfe) return undefined;
  try {
    JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
    return true;
  } catch {
    return false;
  }
}

function archiveTarget(
  writers: Archive<any, any>[],
  vocabulary: Vocabulary,
  isValid?: typeof isJson,
): Target {
  const seeds = writers.flatMap((archive) =>
    Object.values(features).map(({ type, make, options }) => {
      const [serializer, plainLoop] = [true, false].map(
        (jit) => new Serializer(archive, { ...options, jit }),
      );
      return { type, serializer, plainLoop, document: Buffer.from(serializer.save(make(), type)) };
    }),
  );
  return (random) => {
    const { serializer, plainLoop, document, ...seed } = pick(random, seeds);
    const type = random(10) ? seed.type : pick(random, [t.any, pick(random, seeds).type]);
    const input = mutate(random, document, vocabulary);
    const thorough = random(8) === 0;
    const check = () => {
      const { value, error } = outcome(() => serializer.load(type, input));
      // A save checks the value against its type.
      if (!error) serializer.load(type, serializer.save(value, type));
      if (
        isValid &&
        (!error || ['syntax', 'unexpected-end'].includes(error.code)) &&
        seed.type !== features.compressed.type
      ) {
        assert.notEqual(isValid(input), !!error, 'JSON.parse disagrees');
      }
      if (thorough) {
        assert.equal(
          outcome(() => plainLoop.load(type, input)).error?.message,
          error?.message,
          'The engines disagree',
        );
        assert.equal(serializer.tryLoad(type, input).ok, !error, 'tryLoad disagrees');
      }
      return !error;
    };
    return { input, check };
  };
}

function parserTarget(): Target {
  const documents = Object.values(features).map(({ type, make, options }) =>
    Buffer.from(new Serializer(new JsonArchive(), options).save(make(), type)),
  );
  const parse = (input: Buffer, chunkSize: number) => {
    const events: unknown[] = [];
    const parser = new JsonParser({
      key: (key) => events.push(key),
      value: (_, raw) => events.push(raw),
    });
    const { error } = outcome(() => {
      for (let start = 0; start < input.length; start += chunkSize)
        parser.write(input.subarray(start, start + chunkSize));
      parser.finish();
    });
    return { events, message: error?.message, code: error?.code };
  };
  return (random) => {
    const input = mutate(random, pick(random, documents), JSON_WORDS);
    const chunkSize = 1 + random(64);
    const check = () => {
      const result = parse(input, chunkSize);
      assert.deepEqual(
        result,
        parse(input, Infinity),
        `Chunks of ${chunkSize} give something else`,
      );
      if (result.code !== 'invalid-value')
        assert.notEqual(isJson(input), !!result.code, 'JSON.parse disagrees');
      return !result.code;
    };
    return { input, check };
  };
}

/** A sequence in chunks must end its items where a reader of the whole input does, and fail if that does. */
function msgpackStreamTarget(): Target {
  const archive = new MsgpackArchive();
  const settings = { references: false, maxDepth: 2000, maxBigIntDigits: 100 };
  const documents = Object.values(features).map(({ type, make, options }) =>
    new Serializer(archive, options).save(make(), type),
  );
  const endOfNext = (reader: Reader) => {
    reader.skip(settings.maxDepth);
    return reader.locate(reader.mark()).offset!;
  };
  return (random) => {
    const input = Buffer.concat(
      [0, 1].map(() => mutate(random, pick(random, documents), MSGPACK_WORDS)),
    );
    const chunkSize = 1 + random(64);
    const check = () => {
      const [wholeEnds, streamedEnds]: number[][] = [[], []];
      const whole = outcome(() => {
        const reader = archive.createReader(input, settings);
        while (reader.mark() !== input.length) wholeEnds.push(endOfNext(reader));
      });
      const streamed = outcome(() => {
        const items = archive.createItemReader(settings, {
          framing: 'sequence',
          path: [],
          maxItemSize: 2 ** 20,
        });
        for (let start = 0; start < input.length + chunkSize; start += chunkSize) {
          if (start < input.length) items.push(input.subarray(start, start + chunkSize));
          else items.end();
          for (let reader; (reader = items.next());) streamedEnds.push(endOfNext(reader));
        }
      });
      assert.deepEqual(
        [streamedEnds, !streamed.error],
        [wholeEnds, !whole.error],
        `Chunks of ${chunkSize} give something else`,
      );
      return !whole.error;
    };
    return { input, check };
  };
}

export const targets: Record<string, () => Target> = {
  json: () =>
    archiveTarget([new JsonArchive(), new JsonArchive({ indent: 1 })], JSON_WORDS, isJson),
  parser: parserTarget,
  cbor: () => archiveTarget([new CborArchive(), new CborArchive({ records: false })], CBOR_WORDS),
  msgpack: () => archiveTarget([new MsgpackArchive()], MSGPACK_WORDS),
  'msgpack-stream': msgpackStreamTarget,
  protobuf: protobufTarget,
  yaml: () => archiveTarget([new YamlArchive()], YAML_WORDS),
  xml: () => archiveTarget([new XmlArchive()], XML_WORDS),
};

/** Runs one target. A finding is a fault with its input in hexadecimal. */
export function fuzz(name: string, runs: number, seed: number) {
  const [target, random] = [targets[name](), seeded(seed)];
  const findings: string[] = [];
  let accepted = 0;
  for (let run = 0; run < runs && findings.length < 10; run++) {
    const { input, check } = target(random);
    try {
      if (check()) accepted++;
    } catch (error) {
      findings.push(
        `${(error as Error).stack}\n${(error as Error).cause ?? ''}\ninput: ${input.toString('hex')}`,
      );
    }
  }
  return { accepted, findings };
}
