/** Whole numbers below a limit, the same for the same seed. */
export type Random = (limit: number) => number;

export function seeded(seed: number): Random {
  let state = (seed % 0x7ffffffe) + 1;
  return (limit) => (state = (state * 48271) % 0x7fffffff) % limit;
}

export const pick = <T>(random: Random, items: readonly T[]) => items[random(items.length)];

/** A format's own pieces, as Latin-1 text: what to insert, and what to replace with it. */
export interface Vocabulary {
  words: string[];
  token: RegExp;
}

const NUMBERS = ['0', '-0', '1', '2', '-1', '1.5', '1e3', '1e999', '9007199254740993', '300'];
const KEYS = [
  '$id',
  '$ref',
  '$values',
  '$type',
  '$version',
  '__proto__',
  'constructor',
  'circle',
  'buffer',
  'DisplayName',
  '',
];

export const JSON_WORDS: Vocabulary = {
  words: [
    ...NUMBERS,
    ...[...KEYS, '1', '2', '9', 'NaN', '\\ud800', '2024-02-30'].map((text) => `"${text}"`),
    ...'null true [] {} [ ] { } , : " \\ /* NaN {"$ref":"1"} {"$ref":"2"} {"$ref":"3"} "$id":"7",'.split(
      ' ',
    ),
    ' \r\n',
  ],
  token: /"(?:[^"\\]|\\.)*"|[-\w.+]+|\{[^{}]*\}|\[[^[\]]*\]/g,
};

/** Pieces from hexadecimal, with spaces between them. */
const binaryWords = (pieces: string) =>
  pieces.split(' ').map((hex) => Buffer.from(hex, 'hex').toString('latin1'));

export const CBOR_WORDS: Vocabulary = {
  words: [
    ...binaryWords(
      '00 20 1b0020000000000001 f4 f6 f7 f818 f97e00 ff 40 60 80 81 a0 a1 5f 7f 9f bf 9bffffffffffffffff c0 c1 c2 c3 d81c d81d00 d81d01 d81d02 d820 d855 d90102 d90111 d9524a d9dffe d9dfff d9e000 d9e001',
    ),
    ...KEYS.map((key) => String.fromCharCode(0x60 + key.length) + key),
  ],
  token: /\xd9[^]{2}|\xd8[^]|[\x61-\x77][ -~]+|[^]/g,
};

export const MSGPACK_WORDS: Vocabulary = {
  words: [
    ...binaryWords(
      '00 ff 80 81 8101 90 91 a0 a131 c0 c1 c2 c400 c6ffffffff c70042 c70cff ca7fc00000 cb cf0020000000000001 d38000000000000000 d40000 d44280 d472 d6ff00000000 d7ff d9 dbffffffff dc0001 ddffffffff de0001 dfffffffff 81a424726566a131 81a424726566a132',
    ),
    ...KEYS.map((key) => String.fromCharCode(0xa0 + key.length) + key),
  ],
  token: /[\xa1-\xbf][ -~]+|[\xcb\xcf\xd3][^]{8}|[^]/g,
};

export const YAML_WORDS: Vocabulary = {
  words: [
    ...NUMBERS,
    ...KEYS,
    ...'~ true 0x1f .nan [] {} [ ] { } , " \' \\ # | > *a --- ... "1"'.split(' '),
    ...['&a ', '<<: ', '<<: *a', '- ', '? ', ': ', '!!set ', '!!int ', '!!binary ', '!x '],
    ...['\n', '\r', '\t', '  ', '%YAML 1.1\n---\n'],
  ],
  token: /(?<=: |- ).+|[^\s:]+(?=:)|\n */g,
};

export const XML_WORDS: Vocabulary = {
  words: [
    ...NUMBERS,
    ...['null', 'boolean', 'number', 'string', 'escaped', 'array', 'object'].map(
      (kind) => ` type="${kind}"`,
    ),
    ...KEYS.map((key) => ` key="${key}"`),
    ...[
      ' ref="1"',
      ' ref="2"',
      ' anchor="9"',
      ' anchor="8 9"',
      '<item/>',
      '<item ref="1"/>',
      '<__proto__/>',
      '<![CDATA[1]]>',
      '<!--',
      '&#0;',
      '&x;',
      '\\u12',
      'true',
      '\n',
    ],
  ],
  token: / \w+="[^"]*"|(?<=>)[^<]*|<\w[^<>]*\/>|<\w[^<>]*>[^<]*<\/\w+>|(?<=<\w+)(?=[/>])/g,
};

/** Changes a valid document in one place or a few. Half of the changes respect its tokens, to get past the syntax. */
export function mutate(random: Random, document: Uint8Array, { words, token }: Vocabulary): Buffer {
  let text = Buffer.from(document).toString('latin1');
  do {
    let start = random(text.length + 1);
    let end = start + random(4);
    const tokens = random(2) ? [...text.matchAll(token)] : [];
    if (tokens.length > 0) {
      const found = pick(random, tokens);
      [start, end] = [found.index, found.index + found[0].length];
    }
    const from = random(text.length + 1);
    const replacement = pick(random, [
      () => pick(random, words),
      () => pick(random, words) + text.slice(start, end),
      () => String.fromCharCode(random(256)),
      () => (tokens.length > 0 ? pick(random, tokens)[0] : text.slice(from, from + random(40))),
      () => text.slice(start, end).repeat(random(3)),
    ])();
    text = text.slice(0, start) + replacement + (random(40) ? text.slice(end) : '');
  } while (random(3) === 0);
  return Buffer.from(text, 'latin1');
}
