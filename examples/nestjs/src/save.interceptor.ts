import {
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  SetMetadata,
  StreamableFile,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { map, type Observable } from 'rxjs';
import { type CallOptions, PlainArchive, Serializer, type Type } from 'satsuma';

const forResponses = new Serializer(new PlainArchive());

const RETURNS = Symbol('returns');

/** Declares what a route gives, so that anything else, such as `{ ...user }`, is never sent. */
export function Returns(type: Type, options?: CallOptions) {
  return SetMetadata(RETURNS, [type, options]);
}

/** Saves each response: as the type in `@Returns`, or else by its value and with no groups. */
export class SaveInterceptor implements NestInterceptor {
  private readonly reflector = new Reflector();

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const [type, options] =
      this.reflector.get<[Type, CallOptions?] | undefined>(RETURNS, context.getHandler()) ?? [];
    const save = (value: unknown) =>
      value === undefined || value instanceof StreamableFile
        ? value
        : forResponses.save(value, type, options);
    return next.handle().pipe(map(save));
  }
}
