import { readFileSync } from 'node:fs';
import { serializer } from 'satsuma';
import { sink } from '../measure';
import { makeOrders, Order } from '../models/orders';
import { classTransformer } from '../peers/mappers';
import { modelOf } from '../peers/model';

/** The peak resident memory, in MB, of a process that reads a file of orders and loads it once. */
export function memory(contender: string, file: string): number {
  const sample = makeOrders(10);
  const load = {
    'the text alone': (text: string) => text,
    'JSON.parse': (text: string) => JSON.parse(text),
    'JSON.parse and class-transformer': classTransformer(modelOf(sample), JSON.stringify(sample))
      .load,
    Satsuma: (text: string) => serializer.load([Order], text),
  }[contender]!;
  sink.push(load(readFileSync(file, 'utf8')));
  return process.resourceUsage().maxRSS / 1024;
}
