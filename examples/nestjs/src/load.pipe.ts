import { type ArgumentMetadata, BadRequestException, type PipeTransform } from '@nestjs/common';
import { PlainArchive, Serializer, type Type } from 'satsuma';

const forBodies = new Serializer(new PlainArchive(), { unknownKeys: 'error' });
// In a URL every value is text.
const forUrls = new Serializer(new PlainArchive(), { coerce: true });

/** What the compiler records for an interface, a union or an array. */
const UNNAMED: unknown[] = [undefined, Object, Array];

/**
 * Loads a body, a query or a path parameter as its declared class, or answers 400 with every
 * issue. Where the compiler cannot name the type, give it: `@Body(new LoadPipe([NewUser]))`.
 */
export class LoadPipe implements PipeTransform {
  constructor(private readonly type?: Type) {}

  transform(value: unknown, { type: source, metatype, data: name }: ArgumentMetadata): unknown {
    const type = this.type ?? (UNNAMED.includes(metatype) ? undefined : metatype);
    // The compiler drops the `?` of `@Query('page') page?: number`.
    const isAbsentPart = name !== undefined && value === undefined;
    if (!type || source === 'custom' || isAbsentPart) return value;

    const result = (source === 'body' ? forBodies : forUrls).tryLoad(type, value);
    if (result.ok) return result.value;
    throw new BadRequestException({
      statusCode: 400,
      message: `Invalid ${source}`,
      issues: result.issues.map(({ segments, code, reason }) => ({
        path: name === undefined ? segments : [name, ...segments],
        code,
        message: reason,
      })),
    });
  }
}
