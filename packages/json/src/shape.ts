import { RecordShape } from '@satsuma/core';
import { toPattern } from './read/units';

/** The writer copies a packed key into its buffer in one piece. */
const LONGEST_PACKED = 1024;

/** Mixes the next character into the hash of a key. */
export function hashStep(hash: number, code: number): number {
  return ((hash << 5) - hash + code) | 0;
}

/** A record's keys, ready to be copied into the output and compared with the input. */
export class JsonShape extends RecordShape {
  /** For each key, the pattern of `"key":`, and last one that nothing matches. */
  readonly patterns: number[][];
  /** For each short ASCII key: the length of `"key":`, then its bytes, four to a number. */
  readonly words: (number[] | undefined)[];
  /** After each field (and first, at the start), the field that came next the last time. */
  readonly successors: number[];
  /** An open hash table of fields, in which -1 is a free place. */
  readonly table: number[];

  constructor(keys: readonly string[], aliases: ReadonlyMap<string, number>) {
    super(keys, aliases);
    const spellings = keys.map((key) => JSON.stringify(key));
    this.patterns = [...spellings, ''].map((spelling) => toPattern(spelling + ':'));
    this.words = spellings.map((spelling) => pack(codesOf(spelling + ':')));
    this.successors = [...keys.keys(), keys.length];
    const table = (this.table = Array.from(
      { length: 4 << (32 - Math.clz32(keys.length)) },
      () => -1,
    ));
    spellings.forEach((spelling, field) => {
      let place = codesOf(spelling.slice(1, -1)).reduce(hashStep, 0);
      while (table[place & (table.length - 1)] >= 0) place++;
      table[place & (table.length - 1)] = field;
    });
  }
}

function codesOf(text: string): number[] {
  const codes = [];
  for (let index = 0; index < text.length; index++) codes.push(text.charCodeAt(index));
  return codes;
}

function pack(codes: number[]): number[] | undefined {
  if (codes.length > LONGEST_PACKED || codes.some((code) => code > 0x7f)) return undefined;
  const words = [codes.length];
  for (let at = 0; at < codes.length; at += 4) {
    words.push(codes[at] | (codes[at + 1] << 8) | (codes[at + 2] << 16) | (codes[at + 3] << 24));
  }
  return words;
}
