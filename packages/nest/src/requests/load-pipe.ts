import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { type CallOptions, describeType, SerializationError, t, type Type } from '@satsuma/core';
import { Loader } from './loader';
import { refusalOf, type RequestOptions } from './refusal';
import { isParsedText, isRecord } from './text';
import { validatedClassesIn } from './validators';

/** The options of `LoadPipe`. */
export interface LoadPipeOptions extends RequestOptions, Pick<CallOptions, 'groups'> {}

/** What the compiler records for an interface, a union or an array. */
const UNNAMED: unknown[] = [undefined, Object, Array];

/** What each loaded object came from. A parameter's own pipe runs after the global one. */
const sources = new WeakMap<object, unknown>();

/**
 * Loads a body, a query or a path parameter as its declared class, or answers 400 with every issue.
 * It is for applications without class-validator, and refuses a type that has validators.
 *
 * @example
 * app.useGlobalPipes(new LoadPipe());
 *
 * // The compiler records no class for an array, a union or a generic class, so name the type.
 * addMany(@Body(new LoadPipe([NewUser])) users: NewUser[]) {}
 */
export class LoadPipe implements PipeTransform {
  /** @internal */
  readonly type: Type | undefined;
  /** @internal */
  readonly call: CallOptions;
  private readonly loader: Loader;
  private readonly exceptionFactory: RequestOptions['exceptionFactory'];
  /** Each type that has been checked for validators, as the only member of an object. */
  private readonly holders = new Map<Type, Type>();

  constructor(options?: LoadPipeOptions);
  constructor(type: Type, options?: LoadPipeOptions);
  constructor(...args: [LoadPipeOptions?] | [Type, LoadPipeOptions?]) {
    const hasType =
      args.length > 1 ||
      !(args[0] === undefined || (isRecord(args[0]) && !('~satsuma' in args[0])));
    const { groups, exceptionFactory, ...options } = (args[hasType ? 1 : 0] ??
      {}) as LoadPipeOptions;
    this.type = hasType ? (args[0] as Type) : undefined;
    this.call = { groups };
    this.loader = new Loader(options);
    this.exceptionFactory = exceptionFactory;
  }

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    const type = this.type ?? declaredType(value, metadata);
    if (!type) return value;
    const holder = this.holderOf(type);
    const data = sources.get(value as object) ?? value;
    const { type: place, data: name } = metadata;
    const reading = {
      isText: place === 'query' || place === 'param' || isParsedText(data),
      call: this.call,
    };

    // One value of a query is no form by itself, so it is loaded as a member.
    const isPart = typeof name === 'string';
    const result = isPart
      ? this.loader.tryLoad(holder, data === undefined ? {} : { value: data }, reading)
      : this.loader.tryLoad(type, data, reading);
    if (!result.ok) {
      throw refusalOf(
        isPart ? result.issues.map((issue) => under(name, issue)) : result.issues,
        this.exceptionFactory,
      );
    }
    const loaded = isPart ? (result.value as { value: unknown }).value : result.value;
    if (loaded instanceof Object) sources.set(loaded, data);
    return loaded;
  }

  private holderOf(type: Type): Type {
    if (!this.holders.has(type)) {
      const validated = validatedClassesIn(describeType(this.loader.plain, type, this.call));
      if (validated.length > 0) {
        const names = validated.map(({ name }) => name).join(', ');
        throw new SerializationError(
          'usage',
          `LoadPipe would skip the class-validator decorators of ${names}.`,
          {
            hint: 'Use new ValidationPipe({ transform: true, transformerPackage: transformerPackage() }) with a class, such as one that extends PartialType(User), or turn the validators into types such as t.string({ min: 8 }).',
          },
        );
      }
      this.holders.set(type, t.object({ value: type }));
    }
    return this.holders.get(type)!;
  }
}

/** The type that the compiler recorded for a parameter, if the parameter is ours to load. */
function declaredType(value: unknown, metadata: ArgumentMetadata): Type | undefined {
  const { type: place, metatype, data: name } = metadata;
  // The compiler drops the `?` of `@Query('page') page?: number`.
  const isAbsentPart = name !== undefined && value === undefined;
  const hasSchema = 'schema' in metadata && metadata.schema !== undefined;
  const isNamed = typeof metatype === 'function' && !UNNAMED.includes(metatype);
  return isNamed && place !== 'custom' && !isAbsentPart && !hasSchema ? metatype : undefined;
}

/** An issue of the member `value`, as one of the parameter `name`. */
function under(
  name: string,
  { code, reason, segments, hint, cause }: SerializationError,
): SerializationError {
  const isMissing = code === 'missing-key' && segments.length === 1;
  return new SerializationError(code, isMissing ? 'A value is required' : reason, {
    segments: [name, ...segments.slice(1)],
    hint,
    cause,
  });
}
