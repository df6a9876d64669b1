import assert from 'node:assert/strict';
import {
  type Archive,
  JsonArchive,
  PlainArchive,
  Serializer,
  type SerializerOptions,
} from 'satsuma';
import { standardSchema } from 'satsuma/schema';
import type { Workload } from '../workloads';
import type { Contender } from './contender';

/** The JSON archive loads the workload's own text, and the plain one what that parses to. */
function inputFor(archive: Archive<any, any>, { text }: Workload): unknown {
  if (archive instanceof JsonArchive) return text;
  return archive instanceof PlainArchive ? JSON.parse(text) : undefined;
}

/** Compares through JSON if there are cycles, in which Node's comparison takes minutes. */
function checkFor({ type, value, text, options }: Workload): (loaded: unknown) => void {
  if (!options?.references) return (loaded) => assert.deepEqual(loaded, value);
  return (loaded) => assert(new Serializer(new JsonArchive(), options).save(loaded, type) === text);
}

export function satsuma(
  archive: Archive<any, any>,
  workload: Workload,
  options?: SerializerOptions,
): Contender {
  const { type, value } = workload;
  const serializer = new Serializer(archive, { ...workload.options, ...options });
  return {
    input: inputFor(archive, workload),
    save: () => serializer.save(value, type),
    load: (saved) => serializer.load(type, saved),
    check: checkFor(workload),
  };
}

export function tryLoad(archive: Archive<any, any>, workload: Workload): Contender {
  const serializer = new Serializer(archive, workload.options);
  return {
    input: inputFor(archive, workload),
    load: (saved) => (serializer.tryLoad(workload.type, saved) as { value?: unknown }).value,
    check: checkFor(workload),
  };
}

export function validate(workload: Workload): Contender {
  const serializer = new Serializer(new PlainArchive(), workload.options);
  const schema = standardSchema(serializer, workload.type)['~standard'];
  return {
    input: JSON.parse(workload.text),
    load: (data) => (schema.validate(data) as { value?: unknown }).value,
    check: checkFor(workload),
  };
}

export function clone(workload: Workload): Contender {
  const serializer = new Serializer(new JsonArchive(), workload.options);
  return {
    input: workload.value,
    load: (value) => serializer.clone(value, workload.type),
    check: checkFor(workload),
  };
}
