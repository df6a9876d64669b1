import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { Serializer, SerializerOptions } from '@satsuma/core';
import type { Observable } from 'rxjs';
import { nest, peer } from '../peers';
import { plainSerializer } from '../serializers';
import { callOptionsOf } from '../transform-options';
import { responseOptionsOf } from './returns';
import { saveResponse } from './save-response';

/**
 * Saves each response: as the type that `@Returns` or `@SerializeOptions` names, or else by its
 * value. A response that cannot be saved is a 500, and the reason goes to Nest's log.
 *
 * @example
 * app.useGlobalInterceptors(new SaveInterceptor());
 */
export class SaveInterceptor implements NestInterceptor {
  private readonly serializer: Serializer<unknown, never>;
  private readonly map = peer('SaveInterceptor', 'rxjs').map;

  constructor(options?: SerializerOptions) {
    this.serializer = plainSerializer(options);
  }

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const options = responseOptionsOf(context.getClass(), context.getHandler());
    const call = callOptionsOf(options);
    const { returns, type } = options;

    const save = (value: unknown): unknown =>
      // The `type` of `@SerializeOptions` is that of each item, and lets null pass.
      !returns && type && Array.isArray(value)
        ? value.map(save)
        : saveResponse(
            this.serializer,
            value,
            returns ?? (value === null ? undefined : type),
            call,
          );

    return next.handle().pipe(
      this.map((result) => {
        if (isByteStream(result)) return result;
        return isAsyncIterable(result) ? saveEach(result, save) : save(result);
      }),
    );
  }
}

function isByteStream(value: unknown): boolean {
  return (
    value instanceof nest.StreamableFile ||
    value instanceof Response ||
    (value as { readableObjectMode?: boolean } | undefined)?.readableObjectMode === false
  );
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return Symbol.asyncIterator in Object(value);
}

/** Nest 12 sends text and bytes from a stream as they are, and each object as a line of JSON. */
async function* saveEach(
  items: AsyncIterable<unknown>,
  save: (item: unknown) => unknown,
): AsyncIterable<unknown> {
  for await (const item of items)
    yield typeof item === 'string' || ArrayBuffer.isView(item) ? item : save(item);
}
