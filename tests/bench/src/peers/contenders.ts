import { CborArchive, JsonArchive, PlainArchive } from 'satsuma';
import { MsgpackArchive } from 'satsuma/msgpack';
import type { Workload } from '../workloads';
import { cborX, msgpackr, nativeClone, nativeJson } from './codecs';
import type { Contender } from './contender';
import { type Model, modelOf } from './model';
import { clone, satsuma, tryLoad, validate } from './satsuma';

// A process loads only the libraries that it times.
const mappers = () => require('./mappers') as typeof import('./mappers');
const validators = () => require('./validators') as typeof import('./validators');
const protobuf = () => require('./protobuf') as typeof import('./protobuf');

type Make = (workload: Workload) => Contender;

const modelled =
  (find: () => (model: Model, text: string) => Contender): Make =>
  ({ value, text }) =>
    find()(modelOf(value), text);

/** Everything that can be timed, by name. */
export const contenders = {
  JSON: nativeJson,
  structuredClone: nativeClone,
  'Satsuma JSON': (workload) => satsuma(new JsonArchive(), workload),
  'Satsuma CBOR': (workload) => satsuma(new CborArchive(), workload),
  'Satsuma MessagePack': (workload) => satsuma(new MsgpackArchive(), workload),
  'Satsuma Protocol Buffers': (workload) => protobuf().satsumaProtobuf(workload),
  'Satsuma plain': (workload) => satsuma(new PlainArchive(), workload),
  'Satsuma JSON, jit off': (workload) => satsuma(new JsonArchive(), workload, { jit: false }),
  'Satsuma CBOR, jit off': (workload) => satsuma(new CborArchive(), workload, { jit: false }),
  'Satsuma plain, jit off': (workload) => satsuma(new PlainArchive(), workload, { jit: false }),
  'Satsuma JSON, tryLoad': (workload) => tryLoad(new JsonArchive(), workload),
  'Satsuma plain, tryLoad': (workload) => tryLoad(new PlainArchive(), workload),
  'Satsuma validate': validate,
  'Satsuma clone': clone,
  'cbor-x': cborX,
  msgpackr: (workload) => msgpackr(workload, true),
  'msgpackr, no records': (workload) => msgpackr(workload, false),
  protobufjs: (workload) => protobuf().protobufjs(workload),
  'class-transformer': modelled(() => mappers().classTransformer),
  typedjson: modelled(() => mappers().typedJson),
  serializr: modelled(() => mappers().serializrMapper),
  avsc: modelled(() => mappers().avsc),
  zod: modelled(() => validators().zodJson),
  'zod, plain': modelled(() => validators().zodPlain),
  sury: modelled(() => validators().suryJson),
  'sury, plain': modelled(() => validators().suryPlain),
  'fast-json-stringify': modelled(() => validators().fastJsonStringify),
} satisfies Record<string, Make>;

export type ContenderName = keyof typeof contenders;
