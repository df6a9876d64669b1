import type { SerializationError } from '@satsuma/core';
import { startsAsBinary, startsAsJson } from './detect';
import type { Documents } from './documents';
import type { Surroundings } from './excerpt';
import { CBOR, FORMATS, JSON_SYNTAX } from './formats';

/**
 * What a user of the command can do about an error of the library's. It goes by the error's code
 * and by what the command knows of the input, never by the wording, which may change.
 * @param place The text on each side of the error, if the input is text.
 */
export function adviceFor(
  { code, offset }: SerializationError,
  documents: Documents,
  place: Surroundings | undefined,
): string | undefined {
  const { format, options, start } = documents;
  if (code === 'missing-key' || code === 'type-mismatch') return options.path && 'Check --path.';
  if (code !== 'syntax' && code !== 'encoding' && code !== 'unexpected-end') return undefined;
  if (format.syntax.isBinary) {
    if (startsAsJson(start)) return 'If it is JSON, add --from json.';
    const sequence =
      code === 'syntax' && documents.isPastEnd && offset !== 0 && asSequence(documents);
    const isInDoubt = format === CBOR && documents.isFormatGuessed;
    return [sequence, isInDoubt && 'If it is MessagePack, add --from msgpack.']
      .filter(Boolean)
      .join(' ');
  }
  if (!options.encoding && startsAsBinary(start))
    return 'If it is CBOR or MessagePack, add --from cbor or --from msgpack.';
  if (code === 'encoding')
    return 'If it has another encoding, name it, as in --encoding windows-1252.';
  if (code !== 'syntax' || format.syntax !== JSON_SYNTAX || !place) return undefined;
  if (!options.lenient && needsLenient(place)) return 'To allow this, add --lenient.';
  return documents.isPastEnd && /^[[{"\w-]/.test(place.after) ? asSequence(documents) : undefined;
}

/** Whether the text is at a comment, a bare NaN or Infinity, or the bracket after a trailing comma. */
function needsLenient({ previousToken, after }: Surroundings): boolean {
  return /^(\/[/*]|NaN|-?Infinity)/.test(after) || (previousToken === ',' && /^[\]}]/.test(after));
}

function asSequence({ format }: Documents): string | undefined {
  const sequence = FORMATS.find(({ syntax, isSequence }) => isSequence && syntax === format.syntax);
  return sequence && `For several documents, add --from ${sequence.names[0]}.`;
}
