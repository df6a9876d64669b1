import { ErrorCode, SerializationError } from '@satsuma/core';
import { expect } from 'chai';

export interface Expected {
  code?: ErrorCode;
  path?: string;
  message?: string | RegExp;
}

/** Checks that something thrown is the expected `SerializationError`, and returns it. */
export function expectError(error: unknown, { code, path, message }: Expected) {
  if (!(error instanceof SerializationError)) throw error;
  if (code) expect(error.code, error.message).to.equal(code);
  if (path) expect(error.path, error.message).to.equal(path);
  if (typeof message === 'string') expect(error.message).to.include(message);
  else if (message) expect(error.message).to.match(message);
  return error;
}

/** Checks that a call is refused, and returns the error. */
export function refusal(call: () => unknown, expected: Expected = {}) {
  try {
    call();
  } catch (error) {
    return expectError(error, expected);
  }
  return expect.fail('Expected a SerializationError, but nothing was thrown');
}

/** The same for a call that gives a promise. */
export function rejection(call: () => Promise<unknown>, expected: Expected = {}) {
  return (async () => call())().then(
    () => expect.fail('Expected a SerializationError, but nothing was thrown'),
    (error) => expectError(error, expected),
  );
}
