import { t } from '@satsuma/core';
import { LARGE_BIGINTS, NUMBERS, range, SPECIAL_FLOATS, STRINGS } from '../samples';
import type { Checks } from '../subject';

/** Lengths on both sides of the sizes of length prefixes and buffers. */
const LENGTHS = [1, 2, 3, 23, 24, 31, 32, 255, 256, 4097, 65_535, 65_536];

/** Values that are not containers. */
export const scalarChecks: Checks = {
  'booleans and null'(subject) {
    subject.keeps(Boolean, true, false);
    subject.keeps(t.nullable(Boolean), null, false);
    subject.keeps([t.nullable(String)], [null, 'null', '', null]);
  },

  'numbers, exactly, and -0'(subject) {
    subject.keeps(Number, ...NUMBERS);
    subject.keeps([Number], NUMBERS);
    subject.keeps(t.int, 0, -1, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER);
  },

  'NaN and the infinities are kept or refused, never changed'(subject) {
    for (const value of SPECIAL_FLOATS) {
      subject.keepsOrRefuses(Number, value);
      subject.keepsOrRefuses([Number], [1, value]);
      subject.keepsOrRefuses(t.nullable(Number), value);
      subject.keepsOrRefuses(t.union(Number, String), value, String(value));
      subject.keepsOrRefuses(Float32Array, Float32Array.of(value));
      subject.keepsOrRefuses(Float64Array, Float64Array.of(value));
    }
  },

  'bigints of any size'(subject) {
    subject.keeps(BigInt, 0n, 1n, -1n, 255n, 2n ** 53n - 1n, ...LARGE_BIGINTS);
  },

  'strings with white space, controls, lone surrogates and markup'(subject) {
    subject.keeps(String, ...STRINGS);
    subject.keeps([String], STRINGS);
  },

  'every UTF-16 code unit'(subject) {
    const characters = range(0x10000).map((code) => String.fromCharCode(code));
    subject.keeps([String], characters.slice(0, 256));
    subject.keeps(
      [String],
      range(256).map((page) => characters.slice(page * 256, page * 256 + 256).join('')),
    );
  },

  'long strings'(subject) {
    subject.keeps(String, ...LENGTHS.map((length) => 'a'.repeat(length)));
    subject.keeps(String, ...['€', 'a🚲', 'a line \n'].map((text) => text.repeat(10_000)));
  },

  'dates, to the millisecond, over their whole range'(subject) {
    const times = [0, 1, 999, 1001, 1_710_057_600_123, 2 ** 31 * 1000, 253_402_300_800_000];
    const dates = [...times, 62_198_755_200_001, 8.64e15 - 1, 8.64e15].flatMap((time) => [
      new Date(time),
      new Date(-time),
    ]);
    subject.keeps(Date, ...dates);
    subject.keeps([t.date({ format: 'epoch-ms' })], dates);
    subject.keeps(t.date({ format: 'epoch-s' }), new Date(1500));
  },

  'regular expressions and URLs'(subject) {
    subject.keeps(RegExp, /a/, /[/]\/<&"/gimsuy, new RegExp(''), new RegExp('\ud800 '));
    subject.keeps(URL, new URL('https://example.com/ä b?c=1&d#e'), new URL('data:,a'));
  },

  bytes(subject) {
    const bytesOf = (length: number): Uint8Array =>
      Uint8Array.from(range(length), (at) => 255 - at);
    subject.keeps(Uint8Array, ...[0, ...LENGTHS].map(bytesOf));
    // As base64 these read "1234" and "true".
    subject.keeps(Uint8Array, Uint8Array.of(215, 109, 248), Uint8Array.of(182, 187, 158));
    subject.keeps(Uint8Array, bytesOf(9).subarray(2, 5));
    subject.keeps(ArrayBuffer, new ArrayBuffer(0), bytesOf(5).buffer);
  },

  'literals, enums and formatted numbers'(subject) {
    const literals = ['a', '1', 1, 'true', true, 'null', null, '', 1e21] as const;
    subject.keeps(t.literal(...literals), ...literals);
    subject.keeps(t.enum({ Low: 1, High: 2 }), 1, 2);
    subject.keeps(t.enum({ Low: 1, High: '1' }, { by: 'value' }), 1, '1');
    subject.keeps(t.formatted('%06x'), 0x10, 0x1e3, 0xabcdef);
    subject.keeps(t.formatted('%6.2f'), 1.5);
  },

  't.any gives each value back as the kind it was'(subject) {
    subject.keeps(t.any, null, true, false, [], {}, [[]], [{}], { item: 1 }, [null], { a: null });
    subject.keeps(t.any, NUMBERS, LARGE_BIGINTS, STRINGS);
  },
};

/** Numbers that are saved as one type and loaded as another. */
export const conversionChecks: Checks = {
  'the declared type decides between number and bigint'(subject) {
    subject.same(subject.convert(7, Number, BigInt), 7n);
    subject.same(subject.convert(2n ** 53n + 1n, t.any, BigInt), 2n ** 53n + 1n);
    subject.refuses(2n ** 53n + 1n, t.any, Number, 'invalid-value');
    subject.refuses(1.5, Number, BigInt, ['invalid-value', 'type-mismatch']);
  },
};
