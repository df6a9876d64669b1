import assert from 'node:assert/strict';
import { cborX, msgpackr, nativeJson, satsuma, withoutClasses } from '../peers/codecs';
import { modelOf } from '../peers/model';
import { workloads } from '../workloads';
import { assertSameData, prepareRace, type Race } from './race';

/** `all` adds the class mappers and `jit: false` to the contenders that the targets name. */
export function speed(
  field: 'targets' | 'all' | 'engines',
  ...names: string[]
): Record<string, Race> {
  const races = [];
  for (const name of names) {
    const workload = workloads[name]();
    const { value, text } = workload;
    const plain = withoutClasses(value);
    const contenders = [nativeJson(workload), satsuma('JSON', workload), satsuma('CBOR', workload)];
    if (field === 'engines')
      contenders.push(
        satsuma('JSON', workload, { jit: false }),
        satsuma('CBOR', workload, { jit: false }),
      );
    else contenders.push(cborX(plain), msgpackr(plain));
    if (field === 'all') {
      const { avsc, classTransformer, serializrMapper, typedJson, zodParser } =
        require('../peers/mappers') as typeof import('../peers/mappers');
      contenders.push(
        ...[classTransformer, typedJson, serializrMapper, zodParser, avsc].map((make) =>
          make(modelOf(value), text),
        ),
      );
    }
    const race = prepareRace(contenders, text, (loaded, contender) => {
      if (contender.name.startsWith('Satsuma')) assert.deepEqual(loaded, value);
      else assertSameData(loaded, contender.name === 'JSON' ? JSON.parse(text) : value, contender);
    });
    races.push([name, race] as const);
  }
  // Sharing a process, each workload is timed only after all have run.
  if (races.length > 1) for (const [, race] of races) race();
  return Object.fromEntries(races.map(([name, race]) => [name, race()]));
}
