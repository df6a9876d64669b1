// Bundled, and run in the browser.
import { serializer, type Type } from 'satsuma';
import { timing, warmUp } from '../measure';
import { TYPES } from '../models/types';
import type { Races } from '../suites/speed';

/** Times JSON on all the documents in one page. */
export function race(documents: Record<string, string>, rounds: number): Races {
  timing.rounds = rounds;
  const races = Object.entries(documents).map(([name, given]) => {
    const type: Type = TYPES[name as keyof typeof TYPES];
    // Through bytes, so that it is a flat string as a response would give.
    const text = new TextDecoder().decode(new TextEncoder().encode(given));
    const [plain, value] = [JSON.parse(text), serializer.load(type, text)];
    if (sorted(JSON.parse(serializer.save(value, type))) !== sorted(plain))
      throw new Error(`Satsuma did not give ${name} back`);
    const time = warmUp([
      () => JSON.parse(text),
      () => JSON.stringify(plain),
      () => serializer.load(type, text),
      () => serializer.save(value, type),
    ]);
    return [name, time] as const;
  });
  return Object.fromEntries(
    races.map(([name, time]) => {
      const [parse, stringify, load, save] = time();
      return [name, { JSON: { load: parse, save: stringify }, 'Satsuma JSON': { load, save } }];
    }),
  );
}

const sorted = (data: unknown) =>
  JSON.stringify(data, (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
