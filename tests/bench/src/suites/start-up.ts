/** Milliseconds to load the library, and then to define 20 classes of ten members and save them. */
export async function startUp(how: 'import' | 'require'): Promise<[number, number]> {
  const start = performance.now();
  const { annotate, serializer, t }: typeof import('satsuma') =
    how === 'import' ? await import('satsuma') : require('satsuma');
  const loaded = performance.now();
  let value: object | undefined;
  for (let level = 0; level < 20; level++) {
    const inner = value;
    class Level {
      id = level;
      name = 'name';
      active = true;
      created = new Date(0);
      score = 0.5;
      code = 'code';
      tags = ['a'];
      counts = new Map([['a', 1]]);
      note?: string;
      inner?: object;
    }
    annotate(Level, {
      members: {
        tags: [String],
        counts: t.map(String, Number),
        note: t.optional(String),
        inner: t.optional(inner?.constructor ?? String),
      },
    });
    value = Object.assign(new Level(), { inner });
  }
  const text = serializer.save(value);
  const taken = performance.now() - loaded;
  if (text.split('"id"').length !== 21) throw new Error('Not every class was saved');
  return [loaded - start, taken];
}
