import { within } from '../base/unwind';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Descriptor, Infer, Type } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { FAILED } from '../kernel/state';
import { checkBuiltIn, isBuiltIn } from './shared/built-in-check';
import { checkUnchanged } from './shared/sequences';

/** A `Set` of one type. */
export function setCodec(compiler: Compiler, item: Codec): Codec {
  const { save } = item;
  const load = compiler.part(item.load);
  return compiler.identity.container({
    expected: 'a Set',
    holds: (value) => isBuiltIn(value, Set),
    forms: () => [{ as: 'array', isCollection: true }],
    parts: (members: Set<unknown>, visit) =>
      [...members].forEach((member, index) => visit(item, member, index)),
    describe: (describer) => ({ kind: 'set', item: describer.type(item) }),
    save(writer, value, state) {
      checkBuiltIn(value, Set);
      const { size } = value as Set<unknown>;
      state.enter(value);
      writer.beginSet(size);
      let index = 0;
      try {
        for (const member of value as Set<unknown>) {
          save(writer, member, state);
          index++;
        }
      } catch (error) {
        throw within(error, index, value);
      }
      checkUnchanged(size, index);
      writer.endArray();
      state.leave(value);
    },
    load(reader, state, shared) {
      const members = new Set<unknown>();
      if (shared) shared.value = members;
      const entered = state.enter(reader);
      const array = reader.beginSet();
      for (let index = 0; reader.hasItem(array, index); index++) {
        const start = reader.mark();
        let member: unknown;
        try {
          member = load(reader, state, undefined, index);
        } catch (error) {
          throw within(error, index);
        }
        if (member !== FAILED && members.has(member))
          state.refuse(reader.error('repeated-key', 'The set already has this item', start), index);
        members.add(member);
      }
      state.leave(entered);
      return members;
    },
  });
}

const make = /* @__PURE__ */ defineKind({
  name: 'set',
  dependsOn: 'parts',
  isHolder: true,
  standIn: () => [],
  build: (_, [item], compiler) => setCodec(compiler, item),
});

/** A `Set`. */
export const set = <const T extends Type>(item: T): Descriptor<Set<Infer<T>>> => make([item]);
