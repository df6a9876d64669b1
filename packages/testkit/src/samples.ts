import { annotate, t } from '@satsuma/core';

const words = (text: string): string[] => text.split(' ');

/** Strings that formats tend to change, or to take for something else. */
export const STRINGS: readonly string[] = [
  ...['', ' ', ' a', 'a ', 'a  b', '\t', '\n', '\na\n', 'a\n\n', '\n  a\n', ' \n \n'],
  ...['\r', 'a\r\nb', 'a\rb', '\x85', '\xa0a\xa0', '\u2028\u2029', '\ufeff', '\ufeffa'],
  ...['\0', 'a\0b', '\x01\x08\x0b\x0c\x1b\x1f', '\x7f\x80\x9f', '\ufffd', '\ufffe\uffff'],
  ...['\ud800', '\udc00', 'a\ud83d', '\udeb2\ud83d', '\\\ud800', '🚲', '\u{10ffff}'],
  ...['ñ€', 'e\u0301', '\xe9', '\u212b', 'İıß', '名前'],
  ...words('null true false True ~ no undefined NaN Infinity -Infinity .nan .inf'),
  ...words('0 -0 1 007 1.0 1e3 +1 0x10 9007199254740993 2024-03-10 2024-03-10T08:00:00.000Z'),
  ...words('" \' \\ \\\\ \\n \\u0041 / < > & &amp; &#65; ]]> <!-- <a/> %41 _x0041_ ${a}'),
  ...words('[] {} , : # - ? * &a *a !a | = ; --- ... <<'),
  ...['a: b', 'a #b', '- a', ' 1 '],
];

/** Keys that JavaScript, or a format, gives a meaning of its own. */
export const KEYS: readonly string[] = [
  ...words('__proto__ constructor prototype toString hasOwnProperty toJSON length then'),
  ...words('$ref $id $values $$ref $$$id $type $version'),
  ...words('a A a.b a-b a:b 1a 10 2 -1 1.5 item entry key type id ref xml xmlns html'),
  'first name',
  'k'.repeat(2000),
  ...STRINGS,
];

/** Numbers on both sides of each width that formats give them. */
export const NUMBERS: readonly number[] = [
  ...[0, 1, 23, 24, 0.1, 0.5, 1.5, 0.1 + 0.2, 1 / 3, 65504, 1e-7, 1e21, 1e23, 6.02214076000001e23],
  ...[7, 8, 15, 16, 24, 31, 32, 53, 63, 64].flatMap((bits) => [
    2 ** bits - 1,
    2 ** bits,
    2 ** bits + 1,
  ]),
  ...[Math.fround(0.1), 1 + Number.EPSILON, Number.MIN_VALUE, Number.MAX_VALUE, 2 ** -1022],
].flatMap((number) => [number, -number]);

/** The numbers that a format may refuse. */
export const SPECIAL_FLOATS: readonly number[] = [NaN, Infinity, -Infinity];

/** Bigints beyond 2^53, which `t.any` holds too. */
export const LARGE_BIGINTS: readonly bigint[] = [
  ...[53n, 63n, 64n, 128n].flatMap((bits) => [2n ** bits, 2n ** bits + 1n]),
  ...[2n ** 64n - 1n, 10n ** 21n, 7n ** 500n],
].flatMap((value) => [value, -value]);

/** A small class. */
export class Line {
  constructor(
    public sku = '',
    public quantity = 1,
  ) {}
}
annotate(Line, { members: { sku: String, quantity: t.int } });

/** A class with a member of most kinds. */
export class Order {
  id = 2n ** 60n + 1n;
  placed = new Date(1_710_057_600_123);
  lines = [new Line('a', 2), new Line('ñ€🚲', 3)];
  note: string | undefined = undefined;
  paid = true;
  parent: Order | null = null;
  pattern = /a+/g;
  link = new URL('https://example.com/a?b#c');
  bytes = Uint8Array.of(1, 2, 3);
  weights = Float64Array.of(0.5, -1);
  tags = new Set(['b', 'a']);
  byNumber = new Map([[2, new Line('c')]]);
  extra: unknown = { a: [1, { b: null }], c: {} };
}
annotate(Order, {
  members: {
    id: BigInt,
    placed: Date,
    lines: [Line],
    note: t.optional(String),
    paid: Boolean,
    parent: t.nullable(() => Order),
    pattern: RegExp,
    link: URL,
    bytes: Uint8Array,
    weights: Float64Array,
    tags: t.set(String),
    byNumber: t.map(Number, Line),
    extra: t.any,
  },
});

/** An order in which no member has its initial value, so that a member that is lost shows. */
export function sampleOrder(): Order {
  return Object.assign(new Order(), {
    id: -(2n ** 70n),
    placed: new Date(-1),
    lines: [new Line('x', 0), new Line('"]},\n', 7)],
    note: 'ñ€🚲',
    paid: false,
    parent: new Order(),
    pattern: /\//u,
    link: new URL('mailto:a@example.com'),
    bytes: Uint8Array.of(255, 0),
    weights: Float64Array.of(0.1),
    tags: new Set(['']),
    byNumber: new Map([[-1.5, new Line('d')]]),
    extra: [[], 'a', 2n ** 64n],
  });
}

/** The numbers from 0 to `length - 1`. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
