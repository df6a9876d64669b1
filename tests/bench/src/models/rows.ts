import { Serialize, t } from 'satsuma';
import { seeded, times } from '../random';

/** A flat row of a table, written as most applications would: a decorator on each field. */
export class Row {
  @Serialize(t.int) id!: number;
  @Serialize(String) grower!: string;
  @Serialize(String) variety!: string;
  @Serialize(t.int) crates!: number;
  @Serialize(Number) weight!: number;
  @Serialize(Number) sweetness!: number;
  @Serialize(Boolean) organic!: boolean;
  @Serialize(t.nullable(String)) remark!: string | null;
}

export function makeRows(count: number): Row[] {
  const { below, pick } = seeded(6);
  return times(count, (index) =>
    Object.assign(new Row(), {
      id: index + 1,
      grower: `grower ${below(5000)}`,
      variety: pick(['Owari', 'Miyagawa', 'Okitsu', 'Silverhill', 'Brown Select']),
      crates: below(400),
      weight: below(900_000) / 100,
      sweetness: (80 + below(70)) / 10,
      organic: below(3) === 0,
      remark: below(5) === 0 ? pick(['picked early', 'hail damage', 'second grade']) : null,
    }),
  );
}
