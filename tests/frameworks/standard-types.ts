// Checked by the compiler, which `npm test` runs first.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { serializer, t } from 'satsuma';
import { standardSchema } from 'satsuma/schema';
import { Line, Order } from './order';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

export const order = standardSchema(serializer, Order);
export const lines = standardSchema(serializer, t.map(String, [Line]));

order satisfies StandardSchemaV1<unknown, Order>;
// @ts-expect-error It gives an Order.
order satisfies StandardSchemaV1<unknown, Line>;
true satisfies Same<StandardSchemaV1.InferOutput<typeof order>, Order>;
true satisfies Same<StandardSchemaV1.InferOutput<typeof lines>, Map<string, Line[]>>;
true satisfies Same<StandardSchemaV1.InferInput<typeof order>, unknown>;
