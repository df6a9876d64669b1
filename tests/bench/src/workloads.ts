import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { serializer, type Type } from 'satsuma';
import { FeatureCollection } from '../../models/canada';
import { Catalog } from '../../models/citm';
import { makeOrders, Order } from './models/orders';
import { makeShapes, Shape } from './models/shapes';
import { makeSparse, Sparse } from './models/sparse';
import { Twitter } from '../../models/twitter';
import { seeded } from './random';

export interface Workload {
  type: Type;
  /** Instances of annotated classes. */
  value: object;
  /** The JSON that is loaded. */
  text: string;
}

const corpus = process.env.SATSUMA_CORPUS ?? resolve('../shared/corpus');

/** Through bytes, so that it is a flat string as a file or a request would give. */
export const flat = (text: string) => Buffer.from(text).toString();

const generated = (type: Type, value: object): Workload => ({
  type,
  value,
  text: flat(serializer.save(value, type)),
});

/** Without its white space, which `pretty` puts back. */
function document(type: Type, name: string): Workload {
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

const orders = () => generated([Order], makeOrders(2000));
const shapes = () => generated([Shape], makeShapes(5000));

export const workloads: Record<string, () => Workload> = {
  'one order': () => generated(Order, makeOrders(1)[0]),
  '2,000 orders': orders,
  twitter: () => document(Twitter, 'twitter'),
  citm_catalog: () => document(Catalog, 'citm_catalog'),
  canada: () => document(FeatureCollection, 'canada'),
  'orders, pretty-printed': () => respelled(orders(), 2),
  'orders, keys reversed': () => respelled(orders(), 0, (entries) => entries.reverse()),
  'orders, keys shuffled': () => {
    const { below } = seeded(5);
    return respelled(orders(), 0, (entries) => shuffle(entries, below));
  },
  '60 optional members': () => generated([Sparse], makeSparse(2000)),
  'subtypes, tag first': shapes,
  'subtypes, tag last': () => respelled(shapes(), 0, (entries) => entries.reverse()),
};

const names = Object.keys(workloads);

export const hasCorpus = existsSync(join(corpus, 'documents'));

/** The workloads that the targets are set on. */
export const MAIN = names.slice(0, hasCorpus ? 5 : 2);

/** Input that a fast path might not expect. */
export const VARIANTS = names.slice(5);
