// The core schema of YAML 1.2 (section 10.3 of the specification).
import { type Content, UNKNOWN_TAG } from './node';

const NULL = /^(?:~|null|Null|NULL|)$/;
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/;
const DECIMAL = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/;
const OTHER_BASE = /^0(?:o[0-7]+|x[\da-fA-F]+)$/;
const INFINITY = /^[-+]?\.(?:inf|Inf|INF)$/;
const NAN = /^\.(?:nan|NaN|NAN)$/;

/** The words that only YAML 1.1 takes for booleans. */
export const OLD_BOOLEAN = /^(?:[yY]es|YES|[nN]o|NO|[oO]n|ON|[oO]ff|OFF)$/;
const OLD_OCTAL = /^([-+]?)0([0-7]+)$/;

/**
 * What a scalar holds.
 * @param isPlain Whether it has no quotes and is no block, so that its text may mean something else.
 * @param isOld Whether the document says `%YAML 1.1`.
 */
export function scalarContent(
  text: string,
  tag: string | undefined,
  isPlain: boolean,
  isOld: boolean,
): Content {
  if (tag === undefined) return isPlain ? plainContent(text, isOld) : text;
  if (tag === '!' || tag === '!!str' || tag === '!!timestamp') return text;
  if (tag === '!!binary') return text.replace(/\s+/g, '');
  if (!['!!null', '!!bool', '!!int', '!!float'].includes(tag)) return UNKNOWN_TAG;
  const content = plainContent(text, isOld || tag === '!!bool');
  return tagsOf(content, text).includes(tag)
    ? content
    : { kind: 'other', description: `text that does not fit its tag ${tag}` };
}

function tagsOf(content: Content, text: string): string[] {
  if (content === null) return ['!!null'];
  if (typeof content === 'boolean') return ['!!bool'];
  if (typeof content === 'string') return [];
  return typeof content === 'bigint' || /^[-+]?\d+$/.test(text)
    ? ['!!int', '!!float']
    : ['!!float'];
}

function plainContent(text: string, isOld: boolean): Content {
  if (isOld) {
    if (OLD_BOOLEAN.test(text)) return /^(?:yes|on)$/i.test(text);
    const octal = OLD_OCTAL.exec(text);
    if (octal) return BigInt('0o' + octal[2]) * (octal[1] === '-' ? -1n : 1n);
  }
  if (NULL.test(text)) return null;
  if (BOOLEAN.test(text)) return text.length === 4;
  // Digits stay text until the declared type is known, so that none is lost.
  if (DECIMAL.test(text)) return { kind: 'number', text };
  if (OTHER_BASE.test(text)) return BigInt(text);
  if (INFINITY.test(text)) return text[0] === '-' ? -Infinity : Infinity;
  return NAN.test(text) ? NaN : text;
}
