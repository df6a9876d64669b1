import type { Class, Type } from '@satsuma/core';
import type { JsonSchema } from '@satsuma/schema';
import { readMetadata } from '../metadata';
import { nest } from '../peers';
import { documentedMembersOf, propertyOptionsOf } from './models';
import { copyOf, type Operation, type Parameter, type Payload, SCHEMAS } from './openapi';
import type { Input, Route } from './routes';
import type { View } from './view';

/** Shows the type that `@Returns` names, under the status that the route answers with. */
export function showResponse(operation: Operation, { handler, response }: Route, view: View): void {
  if (!response.returns) return;
  const isPost = readMetadata('method', handler) === nest.RequestMethod.POST;
  const status = readMetadata<number>('__httpCode__', handler) ?? (isPost ? 201 : 200);
  operation.responses[status] ??= { description: '' };
  setSchema(operation.responses[status], view.schemaOf(response.returns));
}

/** Shows one parameter of a route. A body that is a class needs nothing: Swagger refers to it. */
export function showInput(
  operation: Operation,
  { place, name, declared, given }: Input,
  view: View,
): void {
  if (place === 'body') {
    if (given && !name)
      setSchema((operation.requestBody ??= { required: true }), view.schemaOf(given));
    return;
  }
  const type = given ?? view.sources.classes.find((Class) => Class === declared);
  if (!type) return;
  if (name) {
    if (given) setParameter(operation, { name, in: place, schema: view.schemaOf(given) });
    return;
  }

  const { properties = {}, required = [] } = resolve(view.schemaOf(type), view);
  const stale = swaggerNamesOf(type).filter((one) => !Object.hasOwn(properties, one));
  operation.parameters = operation.parameters?.filter(
    (one) => one.in !== place || !stale.includes(one.name),
  );
  for (const [key, property] of Object.entries(properties)) {
    if (property.readOnly) continue;
    const { description, deprecated, ...schema } = withoutNull(property);
    const isObject = resolve(schema, view).type === 'object';
    setParameter(operation, {
      name: key,
      in: place,
      required: place === 'path' || required.includes(key),
      ...copyOf({ description, deprecated }),
      ...(isObject && { style: 'deepObject', explode: true }),
      schema,
    });
  }
}

/** A URL cannot spell null, though `@IsOptional` makes a member's type admit it. */
function withoutNull(schema: JsonSchema): JsonSchema {
  const values = (schema.enum as unknown[] | undefined)?.filter((value) => value !== null);
  return copyOf({ ...schema, nullable: undefined, enum: values });
}

/** The names under which Swagger has listed the members of a class as parameters. */
function swaggerNamesOf(type: Type): string[] {
  if (typeof type !== 'function' || !type.prototype) return [];
  const Class = type as Class;
  return documentedMembersOf(Class).map((member) =>
    String(propertyOptionsOf(Class, member).name ?? member),
  );
}

function setParameter(operation: Operation, parameter: Parameter): void {
  const parameters = (operation.parameters ??= []);
  const known = parameters.find(
    ({ name, in: place }) => name === parameter.name && place === parameter.in,
  );
  if (known) Object.assign(known, parameter);
  else parameters.push(parameter);
}

function setSchema(payload: Payload, schema: JsonSchema): void {
  payload.content ??= { 'application/json': {} };
  for (const media of Object.values(payload.content)) media.schema = copyOf(schema);
}

function resolve(schema: JsonSchema, view: View): JsonSchema {
  const { $ref } = (schema.allOf as JsonSchema[] | undefined)?.[0] ?? schema;
  return $ref ? view.schemas.get($ref.slice(SCHEMAS.length))! : schema;
}
