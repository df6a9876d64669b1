import { SerializationError } from '@satsuma/core';
import type { Bytes } from './filter';

/** How the output of each built-in filter starts. Neither JSON, XML, CBOR nor UTF-8 starts so. */
export const SIGNATURES = {
  gzip: [0x1f, 0x8b],
  checksum: [0xfc, 0x53, 0x55, 0x4d, 0x0d, 0x0a, 0x1a],
} as const;

type Name = keyof typeof SIGNATURES;

const HAS = { gzip: 'is compressed with gzip', checksum: 'has a checksum' };
const LACKS = { gzip: 'is not compressed with gzip', checksum: 'has no checksum' };

/** Remembers how a stream starts, to say which filter it needs if it cannot be read. */
export class Opening {
  private readonly bytes: number[] = [];

  async *watch(source: Bytes): Bytes {
    let held: Uint8Array[] | undefined = [];
    for await (const chunk of source) {
      if (!held) {
        yield chunk;
        continue;
      }
      this.bytes.push(...chunk.subarray(0, SIGNATURES.checksum.length));
      held.push(Buffer.from(chunk));
      // A reader would fail at the first byte of a signature, before it can be known.
      if (this.names((signature) => this.bytes.length < signature.length).length > 0) continue;
      yield Buffer.concat(held);
      held = undefined;
    }
    if (held) yield Buffer.concat(held);
  }

  /** The error for a stream that starts as the output of a filter other than `expected`. */
  missingFilter(expected?: Name): SerializationError | undefined {
    const [name] = this.names((signature) => this.bytes.length >= signature.length);
    if (!name || name === expected) return undefined;
    const hint = expected ? 'List the filters as they were on save.' : `Add ${name}() to filters.`;
    const instead = expected ? ` where ${expected}() was expected` : '';
    return new SerializationError('encoding', `The file ${HAS[name]}${instead}`, { hint });
  }

  /** The error for a stream that does not start as the output of this filter. */
  wrongFilter(name: Name): SerializationError | undefined {
    if (this.names(() => true).includes(name)) return undefined;
    const reason = `The file ${LACKS[name]}, or its start is damaged`;
    const hint = `If it was saved without ${name}(), take that out of filters.`;
    return this.missingFilter(name) ?? new SerializationError('encoding', reason, { hint });
  }

  /** The filters whose signature agrees with the bytes so far, and passes a test. */
  private names(test: (signature: readonly number[]) => boolean): Name[] {
    const agrees = (byte: number, index: number): boolean => (this.bytes[index] ?? byte) === byte;
    return (Object.keys(SIGNATURES) as Name[]).filter(
      (name) => SIGNATURES[name].every(agrees) && test(SIGNATURES[name]),
    );
  }
}
