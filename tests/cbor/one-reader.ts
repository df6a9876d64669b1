/** Each of these has an array under the key `a`, which `load`, streams and the command must agree on. */
export const AGREED: [what: string, hex: string, items: unknown[]][] = [
  ['a hint on the array', 'a1 6161 d829 82 01 02', [1, 2]],
  ['hints on the way', 'd9d9f7 d815 a1 d821 6161 d816 d81c 81 01', [1]],
  ['a record id that is a float', 'd9dfff 83 fb40ec000000000000 81 6161 81 01', [1]],
  ['a record of indefinite length', 'd9dfff 9f 19e000 81 6161 81 01 ff', [1]],
  [
    'a definition that returns after a tag 57342 that was passed',
    'a3 6178 d9dfff8319e000816170 00 6179 d9dffe8319e000816171 d9e0008100 6161 81 d9e0008101',
    [{ p: 1 }],
  ],
  [
    'a definition that returns after an item',
    'a1 6161 83 d9dfff8319e000816170 01 d9dffe8319e000816171 d9e0008102 d9e0008103',
    [{ p: 1 }, { q: 2 }, { p: 3 }],
  ],
  [
    'a definition that returns after the items',
    'a3 6178 d9dfff8319e000816170 00 6161 d9dffe8319e000826171 6172 81 d9e000820102 6179 d9e0008100',
    [{ q: 1, r: 2 }],
  ],
  [
    'keys that are a shared value',
    'a2 6178 d9dfff8319e000 d81c816170 00 6161 82 d9dfff8319e001 d81d00 01 d9dfff8319e002 d81d00 02',
    [{ p: 1 }, { p: 2 }],
  ],
  [
    'references to strings that were passed, or are in earlier items',
    'd90100 a2 636f6e65 6374776f 6161 84 d81901 63736978 d81902 a1 d81900 00',
    ['two', 'six', 'six', { one: 0 }],
  ],
  [
    'string tables that nest and end',
    'd90100 a2 636f6e65 d90100 82 6374776f d81900 6161 83 d90100 82 63736978 d81900 6374656e 82 d81900 d81901',
    [['six', 'six'], 'ten', ['one', 'ten']],
  ],
  [
    'a string reference among the keys of a record',
    'd90100 a2 636f6e65 00 6161 81 d9dfff 83 19e000 81 d81900 01',
    [{ one: 1 }],
  ],
];

/** The same, for input that all three must refuse. */
export const REFUSED: [what: string, hex: string][] = [
  ['a record that was never defined', 'a2 6178 d9e000 80 6161 80'],
  ['a record with too many values', 'a3 6178 d9dfff8219e00080 6179 d9e000 81 00 6161 80'],
  ['a record key that is not text', 'a2 6178 d9dfff 83 19e000 81 d821 6170 00 6161 80'],
  ['a string reference that comes too early', 'd90100 a2 6178 d81900 6161 81 636f6e65'],
  ['a set that is no array', 'd90102 a1 6161 80'],
];
