import type { RecordShape } from '@satsuma/core';
import { type Field, NOTHING } from './field';
import { Layout } from './layout';

/** A field with what a `.proto` file says about it. */
export interface Member {
  readonly key: string;
  readonly field: Field;
  /** `false` for one that is only written, as a getter is. */
  readonly isLoaded: boolean;
  readonly description?: string;
  readonly deprecated?: boolean;
}

/**
 * One message type. A place in a class hierarchy is a message with a `oneof`, which has a message
 * of its own for each tagged class. Its other members are those of the base, if that has no tag.
 */
export class Message {
  readonly members: Member[] = [];
  /** The fields of the `oneof`, by their classes' tags and by their numbers. */
  readonly subtypes = new Map<string, Field>();
  readonly subtypesByNumber = new Map<number, Field>();
  /** The key that the core has a class's tag under, and the field that stands for that tag. */
  discriminator: string | undefined = undefined;
  subtype: Field = NOTHING;
  /** Whether a value must be one of the subtypes. */
  isAbstract = false;
  unknownKeys: 'ignore' | 'error' | undefined = undefined;
  description: string | undefined = undefined;
  deprecated = false;
  private latest: Layout | undefined = undefined;
  private readonly layouts = new WeakMap<object, Layout>();

  constructor(readonly name: string) {}

  /** Its fields in the order of the keys that the core asks for. */
  layoutFor(shape: Pick<RecordShape, 'keys'>): Layout {
    const { latest } = this;
    return latest !== undefined && latest.shape === shape ? latest : this.findLayout(shape);
  }

  private findLayout(shape: Pick<RecordShape, 'keys'>): Layout {
    const layout = this.layouts.get(shape) ?? new Layout(this, shape);
    this.layouts.set(shape, layout);
    return (this.latest = layout);
  }
}
