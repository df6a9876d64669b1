import type { Codec } from '../contract/codec';

/** Stands for a type that contains itself while that type is built, and hands all on to it afterwards. */
export function standInCodec(): Codec & { target?: Codec } {
  const self: Codec & { target?: Codec } = {
    expected: 'a value of the same type',
    target: undefined,
    holds: (value) => self.target!.holds(value),
    save: (writer, value, state) => self.target!.save(writer, value, state),
    load: (reader, state, shared) => self.target!.load(reader, state, shared),
    forms: () => self.target?.forms() ?? [{ as: 'object', unfinished: self }],
    parts: (value, visit) => visit(self.target!, value),
    describe: (describer) => self.target!.describe(describer),
  };
  return self;
}

/** Sees through a stand-in whose type is finished. */
export function resolved(codec: Codec): Codec {
  return codec.target ? resolved(codec.target) : codec;
}
