import { asBytes, notTextOrBytes } from '../../base/bytes';
import { type ErrorCode, refusal, type Wording } from '../../base/error';
import { quote, usageError } from '../../base/wording';
import {
  asStandard,
  decodeUtf32,
  detect,
  encodingNamed,
  isAscii,
  wholeCharactersIn,
} from './encodings';
import { positionInText } from './position';

/** How many bytes it takes to tell the encodings apart. */
const TELLING_BYTES = 4;

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/**
 * Turns input into text, chunk by chunk. Bytes may be UTF-8, UTF-16 or UTF-32, with or without a
 * byte-order mark, and a chunk may end anywhere.
 */
export class InputDecoder {
  /** Set once the input stops being text. All that came before that point has been given. */
  failure: { readonly code: ErrorCode; readonly reason: string } | undefined;
  /** How the programmer can mend the `failure`. */
  hint: string | undefined;
  private readonly declared: string | undefined;
  private encoding: string | undefined;
  private decoder: TextDecoder | undefined;
  /** The start of a character whose end has not come. */
  private held: Uint8Array = NOTHING;
  private isAtStart = true;

  /** @param encoding For bytes that have no byte-order mark: a `TextDecoder` label, or `utf-32le` or `utf-32be`. */
  constructor(encoding?: string) {
    try {
      this.declared = encoding && encodingNamed(encoding);
    } catch {
      throw usageError(`The encoding ${quote(encoding!)} is unknown.`);
    }
  }

  /** The text of the next chunk. Nothing of the chunk is kept by reference. */
  decode(chunk: string | Uint8Array, isLast: boolean): string {
    if (this.failure) return '';
    let text: string;
    if (typeof chunk === 'string') {
      text = this.held.length > 0 ? this.decodeBytes(NOTHING, true) : '';
      if (!this.failure) text += chunk;
    } else {
      text = this.decodeBytes(chunk, isLast);
    }
    if (!this.isAtStart || text === '') return text;
    this.isAtStart = false;
    return text[0] === '\ufeff' ? text.slice(1) : text;
  }

  private decodeBytes(chunk: Uint8Array, isLast: boolean): string {
    let bytes = chunk;
    if (this.held.length > 0) {
      bytes = new Uint8Array(this.held.length + chunk.length);
      bytes.set(this.held);
      bytes.set(chunk, this.held.length);
    }
    // Two bytes of ASCII are enough, so that a short first item is not held back.
    const canTell =
      isLast || bytes.length >= TELLING_BYTES || (isAscii(bytes[0]) && isAscii(bytes[1]));
    const encoding = (this.encoding ??= canTell ? detect(bytes, this.declared) : undefined);
    const end = encoding ? wholeCharactersIn(bytes, encoding) : 0;
    this.held = end < bytes.length ? Uint8Array.from(bytes.subarray(end)) : NOTHING;
    if (!encoding) return '';
    const [text, isValid] = encoding.startsWith('utf-32')
      ? decodeUtf32(bytes.subarray(0, end), encoding === 'utf-32le')
      : this.decodeByPlatform(bytes.subarray(0, end), encoding, isLast);
    if (!isValid) {
      const start = this.isAtStart && text.length < 2 ? text : undefined;
      this.fail('encoding', notTextWording(encoding, start));
    } else if (isLast && end < bytes.length) {
      this.fail('unexpected-end', [
        'The input ends in the middle of a character. It was cut off, or needs another encoding.',
      ]);
    }
    return text;
  }

  private fail(code: ErrorCode, [reason, hint]: Wording): void {
    this.failure = { code, reason };
    this.hint = hint;
  }

  private decodeByPlatform(
    bytes: Uint8Array,
    encoding: string,
    isLast: boolean,
  ): [text: string, isValid: boolean] {
    const create = (): TextDecoder => new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    try {
      const decoder = (this.decoder ??= create());
      if (encoding.startsWith('utf-')) return [decoder.decode(bytes), true];
      // Always as a stream: outside one, some versions of Node read windows-1252 as Latin-1.
      const text = decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '');
      return asStandard(text, bytes, encoding);
    } catch (error) {
      if (!(error instanceof Error) || error.name !== 'TypeError') {
        throw refusal('limit', ['The input is too long for one string', 'Use loadEach.'], {
          cause: error,
        });
      }
    }
    // The platform does not say where it failed, so search for the longest start that decodes.
    let text = '';
    for (let good = 0, bad = bytes.length + 1; bad - good > 1;) {
      const middle = (good + bad) >>> 1;
      try {
        text = create().decode(bytes.subarray(0, middle), { stream: true });
        good = middle;
      } catch {
        bad = middle;
      }
    }
    return [text, false];
  }
}

/** The whole of an input as text. See `InputDecoder`. */
export function decodeText(input: unknown, encoding?: string): string {
  if (typeof input === 'string') return input.startsWith('\ufeff') ? input.slice(1) : input;
  const bytes = asBytes(input);
  if (!bytes) throw notTextOrBytes(input);
  const decoder = new InputDecoder(encoding);
  const text = decoder.decode(bytes, true);
  const { failure } = decoder;
  if (failure)
    throw refusal(failure.code, [failure.reason, decoder.hint], positionInText(text, text.length));
  return text;
}

/** @param start The text so far, if the input failed at its very start. */
function notTextWording(encoding: string, start: string | undefined): Wording {
  if (start === '\x1f')
    return ['The input is compressed with gzip', 'Load it through the gzip() filter.'];
  if (start === '')
    return [
      'The input is binary, and not text in any encoding that is detected',
      'If it is CBOR, use CborArchive.',
    ];
  return [
    `The input is not valid ${encoding.toUpperCase()}`,
    "If it has another encoding, name it, as in encoding: 'windows-1252'.",
  ];
}
