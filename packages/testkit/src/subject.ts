import {
  type Archive,
  type ErrorCode,
  type Infer,
  type OptionRules,
  SerializationError,
  Serializer,
  type SerializerOptions,
  type Type,
} from '@satsuma/core';
import { assertRefusal, assertSame, show } from './assert';
import type { Subset } from './subset/subset-subject';

/** What a format is documented not to do. Each relaxes only the checks that it names. */
export interface FormatLimits {
  /** `'integers-first'` if keys come back as a JavaScript object orders them, `'any'` if sorted. */
  readonly keyOrder?: 'kept' | 'integers-first' | 'any';
  /** `false` if the archive refuses `references: true`, which is then checked instead. */
  readonly references?: boolean;
  /** `false` if a load cannot say where in the input an error is, by line or by offset. */
  readonly positions?: boolean;
  /** The deepest nesting to try, if the format's library cannot reach the default `maxDepth`. */
  readonly depth?: number;
  /**
   * For a format that holds only some types or values, and reads by the declared type. The checks
   * that load a document as another type give way to checks on both sides of the subset's edge.
   */
  readonly subset?: Subset;
}

/** @internal */
export const LIMIT_RULES: OptionRules<FormatLimits> = {
  keyOrder: ['kept', 'integers-first', 'any'],
  references: 'boolean',
  positions: 'boolean',
  depth: 'count',
  subset: 'object',
};

/** @internal The checks of one topic, by title. */
export type Checks<Of = Subject> = Record<string, (subject: Of) => void | Promise<void>>;

/** @internal The archive under test, in a serializer, and the steps that most checks take. */
export class Subject {
  readonly serializer: Serializer;

  constructor(
    readonly archive: Archive,
    readonly limits: FormatLimits,
    options: SerializerOptions,
  ) {
    this.serializer = new Serializer(archive, options);
  }

  with(options: SerializerOptions): Subject {
    return new Subject(this.archive, this.limits, { ...this.serializer.options, ...options });
  }

  /** Saves a value as one type and loads it as another, which is how checks make any document. */
  convert<const To extends Type>(value: unknown, from: Type, to: To): Infer<To> {
    return this.serializer.load(to, this.serializer.save(value, from));
  }

  same(actual: unknown, expected: unknown): void {
    const sharing = this.serializer.options.references ?? false;
    assertSame(actual, expected, { keyOrder: this.limits.keyOrder ?? 'kept', sharing });
  }

  /** Each value must come back the same. */
  keeps(type: Type, ...values: unknown[]): void {
    for (const value of values) {
      let loaded: unknown;
      try {
        loaded = this.convert(value, type, type);
      } catch (cause) {
        throw new Error(`${show(value)} did not come back. ${cause}`, { cause });
      }
      this.same(loaded, value);
    }
  }

  /** Each value must come back the same, unless it is refused when it is saved. */
  keepsOrRefuses(type: Type, ...values: unknown[]): void {
    for (const value of values) {
      try {
        this.serializer.save(value, type);
      } catch (error) {
        if (error instanceof SerializationError && error.code === 'invalid-value') continue;
      }
      this.keeps(type, value);
    }
  }

  /** What was saved as one type must be refused when it is loaded as another. */
  refuses(
    value: unknown,
    from: Type,
    to: Type,
    code: ErrorCode | readonly ErrorCode[],
    path?: string,
  ): SerializationError {
    const saved = this.serializer.save(value, from);
    return assertRefusal(() => this.serializer.load(to, saved), code, path);
  }
}
