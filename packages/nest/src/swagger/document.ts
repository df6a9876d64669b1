import type { INestApplication } from '@nestjs/common';
import { type Class, describeType, type SerializerOptions } from '@satsuma/core';
import type { JsonSchema } from '@satsuma/schema';
import { peer } from '../peers';
import { plainSerializer } from '../serializers';
import { Components } from './components';
import { documentedClasses } from './models';
import { copyOf, namesReachedFrom, type Operation } from './openapi';
import { showInput, showResponse } from './operations';
import { type Route, routesOf, takeRoute, withLabels } from './routes';
import { type Sources, View } from './view';

/** An OpenAPI document. Its types are spelled out so that @nestjs/swagger need not be installed. */
interface Document {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas?: Record<string, JsonSchema> };
}

/**
 * `SwaggerModule.createDocument`, but with the keys and types that Satsuma loads and saves on each
 * route. The descriptions, examples and limits from `@ApiProperty` stay.
 *
 * @param options Those of `createDocument`. Under `serializer` go the options that the pipe and the
 * interceptor were given, such as `naming`.
 * @example
 * const config = new DocumentBuilder().setTitle('Users').build();
 * SwaggerModule.setup('docs', app, swaggerDocument(app, config));
 */
export function swaggerDocument<Config extends object>(
  app: INestApplication,
  config: Config,
  options?: { readonly serializer?: SerializerOptions; readonly [option: string]: unknown },
): Config & { paths: Record<string, object> } {
  const { SwaggerModule } = peer('swaggerDocument', '@nestjs/swagger');
  const { serializer: serializerOptions, ...swaggerOptions } = options ?? {};
  const routes = routesOf(app);
  const created = withLabels(routes, () =>
    SwaggerModule.createDocument(app, config as never, swaggerOptions),
  );
  const document = copyOf(created) as unknown as Document;

  const operations = new Map<Operation, Route>();
  for (const operation of Object.values(document.paths).flatMap(Object.values<Operation>)) {
    const route = takeRoute(operation, routes);
    if (route) operations.set(operation, route);
  }
  const shown = [...operations.values()];
  const classes = documentedClasses(shown, swaggerOptions.extraModels);
  const types = shown.flatMap(({ inputs, response }) => [
    response.returns,
    ...inputs.map(({ given }) => given),
  ]);
  rewrite(document, operations, {
    serializer: plainSerializer(serializerOptions),
    classes: serializableOf(classes, serializerOptions),
    types: types.filter((type) => type !== undefined),
    swaggers: new Map(Object.entries(document.components.schemas ?? {})),
  });
  return document as never;
}

/** Leaves out the classes that exist only for Swagger. A guess in the others is reported later. */
function serializableOf(classes: Iterable<Class>, options?: SerializerOptions): Class[] {
  const lenient = plainSerializer({ ...options, guesses: 'allow' });
  return [...classes].filter((Class) => {
    try {
      return describeType(lenient, Class);
    } catch {
      return false;
    }
  });
}

function rewrite(document: Document, operations: Map<Operation, Route>, sources: Sources): void {
  const views = new Map<string, View>();
  function viewOf(direction: View['direction'], groups: readonly string[] = []): View {
    const sorted = [...new Set(groups)].sort();
    const key = JSON.stringify([direction, sorted]);
    if (!views.has(key)) views.set(key, new View(sources, direction, sorted));
    return views.get(key)!;
  }

  const usual = viewOf('save');
  const used = namesReachedFrom([...operations.keys()], sources.swaggers);
  const parts: [View, unknown][] = [];
  for (const [operation, route] of operations) {
    const saving = viewOf('save', route.response.groups);
    const loading = viewOf(
      'load',
      route.inputs.flatMap(({ call }) => call?.groups ?? []),
    );
    showResponse(operation, route, saving);
    for (const input of route.inputs) showInput(operation, input, loading);
    parts.push(
      [saving, operation.responses],
      [loading, [operation.parameters, operation.requestBody]],
      [usual, operation.callbacks],
    );
  }

  parts.push([
    usual,
    { ...document, paths: undefined, components: { ...document.components, schemas: undefined } },
  ]);

  // Responses come first, so a class that is both sent and received keeps its name for them.
  const rank = ({ direction, groups }: View): number =>
    (direction === 'save' ? 0 : 2) + Math.sign(groups.length);
  const components = new Components();
  for (const [view, part] of parts.sort(([a], [b]) => rank(a) - rank(b)))
    components.link(part, view);
  // Extra models, which nothing refers to.
  for (const name of sources.swaggers.keys()) if (!used.has(name)) components.add(name, usual);
  document.components.schemas = Object.fromEntries(components.schemas);
}
