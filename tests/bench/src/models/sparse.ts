import { annotate, t } from 'satsuma';
import { seeded, times } from '../random';

const WORDS = [
  'colour',
  'weight',
  'origin',
  'grade',
  'season',
  'storage',
  'supplier',
  'variety',
  'size',
  'label',
];
const names = WORDS.flatMap((word) =>
  ['Code', 'Name', 'Note', 'Rank', 'Count', 'Total'].map((suffix) => word + suffix),
);
const isText = (name: string) => /(Code|Name|Note)$/.test(name);

/** Sixty optional members, declared as fields so that every instance has one hidden class. */
export const Sparse: new () => Record<string, unknown> = new Function(
  `return class Sparse { ${names.join(';')} }`,
)();
annotate(Sparse, {
  members: Object.fromEntries(
    names.map((name) => [name, t.optional(isText(name) ? String : Number)]),
  ),
});

/** Each has about a sixth of its members, chosen at random. */
export function makeSparse(count: number) {
  const { below, pick } = seeded(4);
  return times(count, () => {
    const item = new Sparse();
    for (const name of names)
      if (below(6) === 0) item[name] = isText(name) ? pick(WORDS) : below(1000);
    return item;
  });
}
