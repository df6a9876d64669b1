import { cached, isObject } from '../../base/objects';
import type { TypeDescription } from '../../archive/descriptions';
import type { Codec } from '../../contract/codec';
import type { Compiler } from '../../contract/compiler';
import type { Feature } from '../../contract/feature';
import { classOfValue } from '../../annotations/types';
import { TypeDescriber } from './describer';

/** Descriptions for an archive that asks for them, as those for Protocol Buffers and forms do. */
export const descriptions: Feature = {
  name: 'descriptions',
  describeRoot({ compiler, codec, isTyped }, value) {
    if (isTyped) return describe(compiler, codec);
    const Class = isObject(value) && classOfValue(value);
    if (!Class || !compiler.linked(() => compiler.canSave(Class))) return undefined;
    return describe(compiler, compiler.seams.codecOfValue!(value, compiler));
  },
  describedShape(plan, keys, aliases) {
    const { compiler } = plan;
    return compiler.archive.createDescribedShape!(keys, aliases, () =>
      compiler.linked(() => describerOf(compiler).exactly(plan)),
    );
  },
};

function describerOf(compiler: Compiler): TypeDescriber {
  return compiler.once([TypeDescriber], () => new TypeDescriber());
}

const finished = new WeakMap<Compiler, WeakMap<Codec, TypeDescription>>();

/** The description of a finished codec. It is the same object each time. */
export function describe(compiler: Compiler, codec: Codec): TypeDescription {
  const known = finished.get(compiler) ?? cached(finished, compiler, () => new WeakMap());
  return known.get(codec) ?? cached(known, codec, () => describerOf(compiler).type(codec));
}
