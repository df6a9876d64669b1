import {
  JsonArchive,
  JsonOptions,
  LoadEachOptions,
  Serializer,
  Source,
  t,
  Type,
} from '@satsuma/all';
import { expect } from 'chai';
import { expectError } from '../support/refusal';

export const bytesOf = (text: string) => new TextEncoder().encode(text);

/** Cuts text or bytes into chunks of these sizes, over and over. */
export function* cut<T extends string | Uint8Array>(input: T, ...sizes: number[]) {
  for (let at = 0, turn = 0; at < input.length; turn++)
    yield input.slice(at, (at += sizes[turn % sizes.length])) as T;
}

export interface Setup extends LoadEachOptions {
  type?: Type;
  json?: JsonOptions;
}

/** The items that a stream delivers, and the error that ends it. */
export async function drain(source: Source, { type = t.any, json, ...options }: Setup = {}) {
  const items: unknown[] = [];
  try {
    const serializer = new Serializer(new JsonArchive(json));
    for await (const item of serializer.loadEach(type, source, options)) items.push(item);
    return { items };
  } catch (error) {
    return { items, error: expectError(error, {}) };
  }
}

/** Drains the input in one piece, and checks that small chunks make no difference. */
export async function drainEveryWay(input: string | Uint8Array, setup?: Setup) {
  const whole = await drain(input, setup);
  const bytes = typeof input === 'string' ? bytesOf(input) : input;
  for (const chunks of [cut(input, 1), cut(bytes, 1), cut(bytes, 2, 7, 3)]) {
    const { items, error } = await drain(chunks, setup);
    expect(error?.message).to.equal(whole.error?.message);
    expect(items).to.deep.equal(whole.items);
  }
  return whole;
}
