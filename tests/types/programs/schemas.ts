// t.refine with the schemas of other libraries, and the classes of a Temporal polyfill.
import { Serialize, serializer, t } from 'satsuma';
import { Temporal } from 'temporal-polyfill';
import * as v from 'valibot';
import { z } from 'zod';
import { typeOf } from './same';

typeOf(serializer.load(t.refine(String, z.email()), '')).is<string>(true);
typeOf(serializer.load(t.refine([Date], v.array(v.date())), '')).is<Date[]>(true);
// The schema's output is not used.
typeOf(serializer.load(t.refine(String, z.string().transform(Number)), '')).is<string>(true);
t.refine(Number, (value) => (typeOf(value).is<number>(true), true), '');
// @ts-expect-error A test needs a message.
t.refine(Number, () => true);
// @ts-expect-error This is no schema.
t.refine(Number, {});

typeOf(serializer.load(Temporal.Instant, '')).is<Temporal.Instant>(true);

export class Stay {
  @Serialize(Temporal.PlainDate) from!: Temporal.PlainDate;
  @Serialize(t.refine(String, z.email())) email!: string;
  // @ts-expect-error An instant is no day.
  @Serialize(Temporal.Instant) to!: Temporal.PlainDate;
}
