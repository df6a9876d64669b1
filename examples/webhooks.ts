// Reads a payment provider's event feed. The provider has added an event type and a payment method
// that this program does not know, and sends null for what it leaves out. Nothing of that stops the
// load, and the unknown event can be stored whole for a later release to handle.
import { Key, Serialize, serializer, t } from 'satsuma';

// The tag stands beside the payload: {"type": "...", "data": {...}}.
@Serialize({
  abstract: true,
  discriminator: 'type',
  wrap: 'data',
  naming: 'snake_case',
  nulls: 'absent',
})
export abstract class Event {
  abstract summary(): string;
}

// The provider once called this event by another name, and still replays old ones.
@Serialize({ tag: ['payment.succeeded', 'charge.succeeded'] })
export class PaymentSucceeded extends Event {
  @Serialize(t.number({ integer: true, min: 0 })) amountCents!: number;
  @Serialize(t.fallback(t.literal('card', 'bank'), 'other')) method!: 'card' | 'bank' | 'other';
  @Serialize(t.optional(String)) @Key(['billing', 'address', 'city']) city?: string;

  summary(): string {
    return `${this.amountCents} cents by ${this.method} from ${this.city ?? 'somewhere'}`;
  }
}

@Serialize({ tag: 'refund.created' })
export class RefundCreated extends Event {
  @Serialize(String) paymentId!: string;
  @Serialize(String) reason = 'no reason given';

  summary(): string {
    return `refund of ${this.paymentId}: ${this.reason}`;
  }
}

@Serialize({ catchAll: true })
export class UnknownEvent extends Event {
  @Serialize(String) type!: string;
  @Serialize(t.record(t.any), { rest: true }) payload: Record<string, unknown> = {};

  summary(): string {
    return `kept for later: ${serializer.save(this)}`;
  }
}

const feed = `[
  {"id": "evt_1", "type": "payment.succeeded",
   "data": {"amount_cents": 1250, "method": "card", "billing": {"address": {"city": "Oslo"}}}},
  {"id": "evt_2", "type": "charge.succeeded",
   "data": {"amount_cents": 400, "method": "wallet", "billing": {"address": null}}},
  {"id": "evt_3", "data": {"payment_id": "pay_7", "reason": null}, "type": "refund.created"},
  {"id": "evt_4", "type": "dispute.opened",
   "data": {"case": 9007199254740993, "evidence": {"due": null}}}
]`;

for (const event of serializer.load([Event], feed)) console.log(event.summary());

// Each leniency was asked for by name. Other bad data is still refused, with its place.
const result = serializer.tryLoad(
  [Event],
  '[{"type": "payment.succeeded", "data": {"amount_cents": -5, "method": "card"}}]',
);
if (!result.ok) for (const { path, reason } of result.issues) console.log(`${path}: ${reason}`);
