import type { Class } from '@satsuma/core';
import { readMetadata } from '../metadata';
import type { Route } from './routes';

/** The options of an `@ApiProperty`. */
export type PropertyOptions = Record<string, unknown>;

/** The name of a class's schema: that of its `@ApiSchema`, or its own. */
export function schemaNameOf(Class: Class): string {
  const named = readMetadata<{ name?: string }[]>('swagger/apiSchema', Class);
  const isOwn = named !== readMetadata('swagger/apiSchema', Object.getPrototypeOf(Class));
  return (isOwn && named?.at(-1)?.name) || Class.name;
}

/** What `@ApiProperty` and Swagger's compiler plug-in say about a member. */
export function propertyOptionsOf(Class: Class, name: string): PropertyOptions {
  const plugin = Class as { _OPENAPI_METADATA_FACTORY?(): Record<string, PropertyOptions> };
  return {
    ...plugin._OPENAPI_METADATA_FACTORY?.()[name],
    ...readMetadata<PropertyOptions>('swagger/apiModelProperties', Class.prototype as object, name),
  };
}

/** Whether a member has `@ApiHideProperty`, which leaves a trace at run time since Swagger 12. */
export function isHidden(Class: Class, name: string): boolean {
  return !!readMetadata('swagger/apiModelPropertyHidden', Class.prototype as object, name);
}

/** The members of a class that Swagger knows of. */
export function documentedMembersOf(Class: Class): string[] {
  const listed = readMetadata<string[]>(
    'swagger/apiModelPropertiesArray',
    Class.prototype as object,
  );
  return (listed ?? []).map((entry) => entry.slice(':'.length));
}

/** The classes that Swagger finds from the routes' parameters and decorators. */
export function documentedClasses(routes: readonly Route[], extraModels: unknown): Set<Class> {
  const found = new Set<Class>();

  function add(type: unknown): void {
    if (Array.isArray(type)) return type.forEach(add);
    if (typeof type !== 'function') return;
    // Swagger knows `type: () => User` by the name that the function takes from its key.
    if (type.name === 'type') return add(type());
    if (found.has(type) || !type.prototype) return;
    found.add(type);
    addFrom(type);
    for (const name of documentedMembersOf(type)) add(propertyOptionsOf(type, name).type);
  }

  function addFrom(target: object): void {
    add(readMetadata('swagger/apiExtraModels', target));
    for (const key of ['swagger/apiResponse', 'swagger/apiParameters']) {
      const entries = readMetadata<Record<string, { type?: unknown }>>(key, target) ?? {};
      add(Object.values(entries).map(({ type }) => type));
    }
  }

  add(extraModels);
  for (const { controller, handler, inputs } of routes) {
    [controller, handler].forEach(addFrom);
    add(inputs.map(({ declared }) => declared));
  }
  return found;
}
