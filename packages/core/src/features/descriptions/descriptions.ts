import { cached } from '../../base/objects';
import type { TypeDescription } from '../../archive/descriptions';
import type { Codec } from '../../contract/codec';
import type { Compiler } from '../../contract/compiler';
import type { Feature } from '../../contract/feature';
import { TypeDescriber } from './describer';

/** Descriptions for an archive that asks for them, as those for Protocol Buffers and forms do. */
export const descriptions: Feature = {
  name: 'descriptions',
  describe,
  describeRecord: (plan) => plan.compiler.linked(() => describerOf(plan.compiler).exactly(plan)),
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
