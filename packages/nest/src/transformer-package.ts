import type { Class, Type } from '@satsuma/core';
import { draftOf } from './requests/draft';
import { Loader } from './requests/loader';
import { refusalOf, type RequestOptions } from './requests/refusal';
import { isParsedText } from './requests/text';
import { showUnknownKeys } from './requests/unknown-keys';
import { saveResponse } from './responses/save-response';
import { callOptionsOf, type TransformOptions } from './transform-options';

/** The two functions of class-transformer that Nest calls. Your own code should use a `Serializer`. */
export interface TransformerPackage {
  plainToInstance<Instance>(Class: Class<Instance>, plain: unknown, options?: object): Instance;
  classToPlain(value: unknown, options?: object): Record<string, unknown>;
}

/**
 * Stands in for class-transformer in Nest's own `ValidationPipe` and `ClassSerializerInterceptor`,
 * so that class-validator, `whitelist` and `@SerializeOptions` keep working.
 *
 * @example
 * const satsuma = { transformerPackage: transformerPackage() };
 * app.useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true, ...satsuma }));
 * app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector), satsuma));
 */
export function transformerPackage(options?: RequestOptions): TransformerPackage {
  const { exceptionFactory, ...serializerOptions } = options ?? {};
  const loader = new Loader(serializerOptions);
  /** Each loaded request, with the very options object that its pipe passed. */
  const requests = new WeakMap<object, TransformOptions | undefined>();

  function load(Class: Class, data: unknown, given?: TransformOptions): unknown {
    const reading = {
      isText: isParsedText(data),
      coerce: given?.enableImplicitConversion,
      call: callOptionsOf(given),
    };
    const result = loader.tryLoad(Class, data, reading);
    let loaded: unknown = result.ok && result.value;
    if (!result.ok) {
      const refusal = (): unknown => refusalOf(result.issues, exceptionFactory);
      loaded = draftOf(loader, reading, Class, data, refusal);
      if (!loaded) throw refusal();
    }
    showUnknownKeys(loader, reading, Class, loaded, data);
    // The pipe asks for it back only after it has awaited the validators.
    if (loaded instanceof Object) queueMicrotask(() => requests.set(loaded, given));
    return loaded;
  }

  return {
    plainToInstance(Class, plain, given?: TransformOptions) {
      // With a `type`, the interceptor is asking, and `classToPlain` follows with the same options.
      // SWC records an enum itself as a parameter's type.
      const isRequest = !given?.type && typeof Class === 'function';
      return (isRequest ? load(Class, plain, given) : plain) as never;
    },

    classToPlain(value, given?: TransformOptions) {
      // A pipe without `transform` hands this result to the route. Saving would drop a password.
      const isRequest = requests.has(value as object) && requests.get(value as object) === given;
      if (isRequest) return value as never;
      const type = itemTypeOf(given?.returns) ?? given?.type;
      return saveResponse(loader.plain, value, type, callOptionsOf(given)) as never;
    },
  };
}

/** Nest's interceptor hands over an array item by item. */
function itemTypeOf(type: Type | undefined): Type | undefined {
  return Array.isArray(type) ? (type[0] as Type) : type;
}
