import { INestApplication, Module, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';

/** An application with these controllers, not yet listening. Its logged errors go to `log`. */
export async function appOf(controllers: Type[], log: string[] = []) {
  @Module({ controllers })
  class Root {}
  const ignore = () => {};
  const error = (message: unknown) => log.push(String(message));
  return NestFactory.create(Root, { logger: { log: ignore, warn: ignore, error } });
}

/** Serves a controller for the tests of the enclosing `describe`. */
export function serve(controller: Type, setUp: (app: INestApplication) => void) {
  const log: string[] = [];
  let app: INestApplication;

  before(async () => {
    app = await appOf([controller], log);
    setUp(app);
    await app.listen(0, '127.0.0.1');
  });
  after(() => app.close());

  /** A GET, or a POST if there is a body. */
  return async (path: string, sent?: unknown) => {
    log.length = 0;
    const isForm = sent instanceof URLSearchParams;
    const response = await fetch(`${await app.getUrl()}/${path}`, {
      method: sent === undefined ? 'GET' : 'POST',
      headers: isForm ? {} : { 'content-type': 'application/json' },
      body: isForm ? sent : JSON.stringify(sent),
    });
    const text = await response.text();
    const isJson = response.headers.get('content-type')?.includes('json');
    return {
      status: response.status,
      text,
      body: isJson ? JSON.parse(text) : text,
      log: log.join('\n'),
    };
  };
}

/** All that a client learns of a programmer's mistake. */
export const FAULT = { statusCode: 500, message: 'Internal server error' };
