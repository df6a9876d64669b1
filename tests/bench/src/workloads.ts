import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { JsonArchive, Serializer, serializer, type SerializerOptions, t, type Type } from 'satsuma';
import { makeTeams, Team } from './models/company';
import { makeOrders } from './models/orders';
import { makeRows } from './models/rows';
import { makeShapes, Shape } from './models/shapes';
import { makeSparse, Sparse } from './models/sparse';
import { TYPES } from './models/types';
import { seeded } from './random';

export interface Workload {
  type: Type;
  /** Instances of annotated classes. */
  value: object;
  /** The JSON that is loaded. */
  text: string;
  options?: SerializerOptions;
}

const corpus = process.env.SATSUMA_CORPUS ?? resolve('../shared/corpus');

/** Through bytes, so that it is a flat string as a file or a request would give. */
export const flat = (text: string) => Buffer.from(text).toString();

const generated = (type: Type, value: object, options?: SerializerOptions): Workload => ({
  type,
  value,
  text: flat(new Serializer(new JsonArchive(), options).save(value, type)),
  options,
});

/** Without its white space, which `pretty` puts back. */
function document(name: keyof typeof TYPES): Workload {
  const type: Type = TYPES[name];
  const original = readFileSync(join(corpus, 'documents', `${name}.json`), 'utf8');
  const text = flat(original.replace(/("(?:[^"\\]|\\.)*")|\s+/g, '$1'));
  const value = serializer.load(type, original) as object;
  assert.deepEqual(JSON.parse(serializer.save(value, type)), JSON.parse(original));
  return { type, value, text };
}

function respelled(
  workload: Workload,
  indent: number,
  reorder = (entries: [string, unknown][]) => entries,
): Workload {
  const replacer = (_: string, value: unknown) =>
    value?.constructor === Object ? Object.fromEntries(reorder(Object.entries(value))) : value;
  return { ...workload, text: flat(JSON.stringify(JSON.parse(workload.text), replacer, indent)) };
}

function shuffle<T>(items: T[], below: (limit: number) => number): T[] {
  items.forEach((item, index) => {
    const other = below(index + 1);
    [items[index], items[other]] = [items[other], item];
  });
  return items;
}

const untyped = ({ text }: Workload): Workload => ({
  type: t.any,
  value: serializer.load(t.any, text) as object,
  text,
});

const orders = () => generated(TYPES['2,000 orders'], makeOrders(2000));
const shapes = () => generated([Shape], makeShapes(5000));

export const hasCorpus = existsSync(join(corpus, 'documents'));

type Workloads = Record<string, () => Workload>;

const main: Workloads = {
  'one order': () => generated(TYPES['one order'], makeOrders(1)[0]),
  '2,000 orders': orders,
  '20,000 rows': () => generated(TYPES['20,000 rows'], makeRows(20_000)),
  ...(hasCorpus && {
    twitter: () => document('twitter'),
    citm_catalog: () => document('citm_catalog'),
    canada: () => document('canada'),
  }),
};

const indirect: Workloads = {
  '`t.any`': () => untyped(orders()),
  'late tags': () => respelled(shapes(), 0, (entries) => entries.reverse()),
  'shared graph': () => generated([Team], makeTeams(5000), { references: true }),
};

const variants: Workloads = {
  'pretty-printed': () => respelled(orders(), 2),
  'keys reversed': () => respelled(orders(), 0, (entries) => entries.reverse()),
  'keys shuffled': () => {
    const { below } = seeded(5);
    return respelled(orders(), 0, (entries) => shuffle(entries, below));
  },
  '60 optional members': () => generated([Sparse], makeSparse(2000)),
  subtypes: shapes,
};

export const workloads: Workloads = { ...main, ...indirect, ...variants };

/** The workloads of the main table. */
export const MAIN = Object.keys(main);

/** Documents that cannot be loaded in one pass into known classes. */
export const INDIRECT = Object.keys(indirect);

/** Input that a fast path might not expect. */
export const VARIANTS = Object.keys(variants);
