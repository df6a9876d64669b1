import { type Dictionary, setOwn } from '../../base/objects';
import { RecordShape } from '../shape';
import { type Build, generateBuild, generateSpread, type Spread } from './generated';

/** A shape that keeps the functions which are generated for its keys, from their first use on. */
export class PlainShape extends RecordShape {
  build: Build = (values, first) => {
    this.build = generateBuild(this.keys) ?? ((...from) => buildRecord(this.keys, ...from));
    return this.build(values, first);
  };

  spread: Spread = (object, values, first) => {
    this.spread = generateSpread(this.keys) ?? (() => undefined);
    return this.spread(object, values, first);
  };
}

/** What `PlainShape.build` does, without generated code. */
export function buildRecord(keys: readonly string[], values: unknown[], first: number): object {
  const record: Dictionary = {};
  for (let index = 0; index < keys.length; index++) {
    const value = values[first + index];
    if (value !== undefined) setOwn(record, keys[index], value);
  }
  return record;
}
