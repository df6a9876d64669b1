import type { INestApplication } from '@nestjs/common';
import type { CallOptions, Class, Type } from '@satsuma/core';
import { readMetadata, writeMetadata } from '../metadata';
import { peer } from '../peers';
import { LoadPipe } from '../requests/load-pipe';
import { responseOptionsOf } from '../responses/returns';
import type { TransformOptions } from '../transform-options';
import type { Operation } from './openapi';

/** A parameter of a route that takes part of the request. */
export interface Input {
  readonly place: 'body' | 'query' | 'path';
  /** The `id` of `@Param('id')`. */
  readonly name?: string;
  /** The class that the compiler recorded. */
  readonly declared?: Class;
  /** The type that the parameter's own `LoadPipe` names. */
  readonly given?: Type;
  readonly call?: CallOptions;
}

/** One method of a controller. */
export interface Route {
  readonly controller: Class;
  readonly handler: object;
  readonly inputs: readonly Input[];
  readonly response: TransformOptions;
}

/** Nest's numbers for `@Body`, `@Query` and `@Param`. */
const PLACES: Record<string, Input['place'] | undefined> = { 3: 'body', 4: 'query', 5: 'path' };
const EXTENSIONS = 'swagger/apiExtension';
const LABEL = 'x-satsuma-route';

/** The routes of all of an application's controllers. */
export function routesOf(app: INestApplication): Route[] {
  const { MetadataScanner, ModulesContainer } = peer('swaggerDocument', '@nestjs/core');
  const wrappers = [...app.get(ModulesContainer).values()].flatMap(({ controllers }) => [
    ...controllers.values(),
  ]);
  return wrappers.flatMap(({ metatype }) => {
    const controller = metatype as Class<Record<string, object>>;
    return new MetadataScanner().getAllMethodNames(controller.prototype).map((method) => {
      const handler = controller.prototype[method];
      const inputs = inputsOf(controller, method);
      return { controller, handler, inputs, response: responseOptionsOf(controller, handler) };
    });
  });
}

function inputsOf(controller: Class<object>, method: string): Input[] {
  type Argument = { index: number; data?: string; pipes?: unknown[]; schema?: unknown };
  const all =
    readMetadata<Record<string, Argument>>('__routeArguments__', controller, method) ?? {};
  const classes = readMetadata<Class[]>('design:paramtypes', controller.prototype, method) ?? [];
  return Object.entries(all).flatMap(([key, { index, data: name, pipes, schema }]) => {
    const place = PLACES[key.split(':')[0]];
    const pipe = pipes?.findLast((one) => one instanceof LoadPipe);
    if (!place || schema) return [];
    return { place, name, declared: classes[index], given: pipe?.type, call: pipe?.call };
  });
}

/** Runs `create` with a label on each route, which Swagger copies into the route's operations. */
export function withLabels<Result>(routes: readonly Route[], create: () => Result): Result {
  const before = routes.map(({ handler }) => readMetadata<object>(EXTENSIONS, handler));
  routes.forEach(({ handler }, index) =>
    writeMetadata(EXTENSIONS, { ...before[index], [LABEL]: index }, handler),
  );
  try {
    return create();
  } finally {
    routes.forEach(({ handler }, index) => writeMetadata(EXTENSIONS, before[index], handler));
  }
}

/** Takes the label off an operation, and gives its route. */
export function takeRoute(operation: Operation, routes: readonly Route[]): Route | undefined {
  const labelled = routes[operation[LABEL] as number] as Route | undefined;
  delete operation[LABEL];
  // Controllers that inherit one method share its label.
  const isNamed = ({ controller, handler }: Route): boolean =>
    handler === labelled?.handler && !!operation.operationId?.startsWith(`${controller.name}_`);
  return routes.find(isNamed) ?? labelled;
}
