import type { CallOptions, LoadResult, Serializer, SerializerOptions, Type } from '@satsuma/core';
import { FormArchive } from '@satsuma/form';
import { plainSerializer } from '../serializers';
import { fieldsOf } from './text';

/** How one part of a request is to be read. */
export interface Reading {
  /** Whether it comes from a URL or a form, where every value is text. */
  readonly isText?: boolean;
  /** Whether text may stand for a number or a boolean in other data too. */
  readonly coerce?: boolean;
  readonly call?: CallOptions;
}

/** Loads the parts of requests, which Nest has already parsed. */
export class Loader {
  /** The serializer for JSON bodies. The others have the same classes and keys. */
  readonly plain: Serializer<unknown, unknown>;
  private readonly coercing: Serializer<unknown, unknown>;
  private readonly form: Serializer<unknown, URLSearchParams>;

  constructor(options: SerializerOptions) {
    this.plain = plainSerializer(options);
    this.coercing = plainSerializer({ ...options, coerce: true });
    this.form = this.plain.withArchive(new FormArchive());
  }

  tryLoad(type: Type, data: unknown, { isText, coerce, call }: Reading): LoadResult<unknown> {
    const fields = isText && fieldsOf(data);
    if (fields) return this.form.tryLoad(type, fields, call);
    return (isText || coerce ? this.coercing : this.plain).tryLoad(type, data, call);
  }
}
