import { isObject, isPlainObject } from '../../base/objects';
import { checkOptions } from '../../base/options';
import { describeValue, usageError } from '../../base/wording';
import type { Feature } from '../../contract/feature';
import { classOfValue } from '../../annotations/types';
import { beginLoad, loadRoot, withReader } from '../../kernel/documents';
import { CALL_RULES } from '../../kernel/serializer';
import { commit } from './commit';
import { readUpdate, type Update } from './read-update';

const RULES = /* @__PURE__ */ Object.assign({ merge: 'boolean' } as const, CALL_RULES);

/** The method `loadInto`. */
export const loadInto: Feature = {
  name: 'loadInto',
  loadInto(prepare, target, input, options) {
    checkOptions(options, RULES);
    const { merge = false, ...common } = options ?? {};
    const call = prepare(common);
    const { compiler } = call;
    if (merge && compiler.settings.references)
      throw usageError(
        'merge cannot be combined with references, since the places that share an object may hold different ones.',
      );
    if (compiler.archive.fillsAbsentKeys)
      throw usageError(
        'loadInto cannot be used with this archive, in which an absent key does not keep the present value.',
      );
    const Class = isObject(target) && !isPlainObject(target) && classOfValue(target);
    const type = Class ? compiler.root(Class) : undefined;
    const plan = type?.plan;
    if (!plan)
      throw usageError(
        `loadInto needs an instance of an annotated class with no custom serializer, not ${describeValue(target)}.`,
      );

    withReader({ ...call, codec: type, isTyped: true }, input, (_, reader) => {
      let update!: Update;
      const codec = compiler.identity.container({
        ...type,
        load(_, state, shared) {
          if (shared) shared.value = target;
          if (plan.subtypes && plan.subtypes.forRecord(reader, state) !== plan)
            throw reader.error(
              'subtype',
              `The data is of a subtype, which cannot be loaded into ${type.expected}`,
            );
          update = readUpdate(plan, target as object, merge, reader, state);
          return target;
        },
      });
      const state = beginLoad(call, reader);
      // The hooks of what leads back to the instance wait until it has its new members.
      state.graph?.hold();
      loadRoot({ ...call, codec }, reader, state);
      commit(update, merge, state);
    });
  },
};
