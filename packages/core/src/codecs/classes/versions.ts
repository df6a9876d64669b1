import type { Reader } from '../../archive/reader';
import { annotationError, describeValue, nameOf } from '../../base/wording';
import { classOf, notAType } from '../../types/resolve';
import type { Load } from '../codec';
import { FAILED } from '../issues';
import { numberCodec } from '../primitives';
import { lookAhead } from '../record/look-ahead';
import type { Slot } from '../record/slot';
import type { LoadState } from '../state';
import type { InstanceCodec } from './instance';

/** The key of a record's version. */
export const VERSION_KEY = '$version';

/** Writes a version above 1. On load it has been looked at already. */
export function versionSlot({ compiler, version }: InstanceCodec): Slot {
  return {
    key: VERSION_KEY,
    aliases: [],
    codec: { ...numberCodec, kind: 'choice', choices: new Map([[version, version]]) },
    get: () => version,
    set() {},
    save: numberCodec.save,
    load: compiler.number.load,
    optional: true,
    hasValue: () => true,
  };
}

/** Reads the value of `$version`, and refuses one that is newer than the class. */
export function readVersion(
  reader: Reader,
  state: LoadState,
  { compiler, model, version }: InstanceCodec,
): number {
  const start = reader.mark();
  const found = compiler.number.load(reader, state) as number;
  if (!Number.isInteger(found) || found < 1)
    throw reader.error('version', 'A version is a whole number from 1', start);
  if (found <= version) return found;
  throw reader.error(
    'version',
    `The data is version ${found}, newer than version ${version} of ${model.name}. Load it with newer code.`,
    start,
  );
}

/** The version of the record that is next. */
export function versionFinder(codec: InstanceCodec): Load {
  const shape = codec.compiler.shapeOf([{ key: VERSION_KEY, aliases: [] }]);
  const read = (reader: Reader, state: LoadState): number => readVersion(reader, state, codec);
  return (reader, state) => lookAhead(reader, state, shape, read) ?? 1;
}

/** Sends data of the class's own version to `loadCurrent`, and older data through its upgrade. */
export function versioned(codec: InstanceCodec, loadCurrent: Load): Load {
  const { model, version } = codec;
  const { upgrade } = model.options;
  const previous = (codec.previous = upgrade && predecessorOf(codec));
  if (version === 1) return loadCurrent;
  const findVersion = versionFinder(codec);
  const loadOlder = (reader: Reader, state: LoadState, found: number): unknown => {
    const start = reader.mark();
    if (!previous || found > previous.version) {
      throw reader.error(
        'version',
        `The data is version ${found}, and ${model.name} has no upgrade from it. Add upgrade: { from, convert }.`,
      );
    }
    // What refers to this value gets the new instance, which does not exist yet.
    state.pending = undefined;
    const failures = state.issues?.failures;
    const old = previous.load(reader, state);
    if (state.issues?.failures !== failures) return FAILED;
    const end = reader.mark();
    reader.seek(start);
    const converted = upgrade!.convert(old);
    if (!(converted instanceof (model.Class as ObjectConstructor))) {
      throw reader.error(
        'version',
        `The upgrade of ${model.name} must return an instance of it, not ${describeValue(converted)}`,
      );
    }
    reader.seek(end);
    return converted;
  };
  return (reader, state) => {
    const found = findVersion(reader, state) as number;
    return found === version ? loadCurrent(reader, state) : loadOlder(reader, state, found);
  };
}

function predecessorOf(codec: InstanceCodec): InstanceCodec {
  const { from, convert } = codec.model.options.upgrade!;
  const From = classOf(from);
  if (!from) throw notAType(from);
  if (!From || typeof convert !== 'function')
    throw annotationError('upgrade is { from: OldClass, convert: (old) => instance }.');
  const model = codec.compiler.modelOf(From);
  if ((model.options.version ?? 1) >= codec.version) {
    throw annotationError(
      `It upgrades from ${nameOf(From)}, so it needs a higher version than that class has.`,
    );
  }
  return codec.compiler.predecessor(model, codec);
}
