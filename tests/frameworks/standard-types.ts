// Checked by the compiler, which `npm test` runs first.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { serializer, t } from 'satsuma';
import { type StandardSchema, standardSchema } from 'satsuma/schema';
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
order satisfies StandardJSONSchemaV1<unknown, Order>;
order satisfies StandardSchema<Order>;

export const response = standardSchema(serializer, Order, { direction: 'save' });
response satisfies StandardSchemaV1<Order, unknown> & StandardJSONSchemaV1<Order, unknown>;
true satisfies Same<StandardSchemaV1.InferInput<typeof response>, Order>;
true satisfies Same<StandardSchemaV1.InferOutput<typeof response>, unknown>;
