import type { Codec, Load, Save } from '../../contract/codec';
import type { RecordPlan } from '../../contract/plan';
import { type Cell, through } from './cells';
import { unrollInstanceSave } from './records';

/** Lets the codec of a class with no subtypes go straight to the generated loops, with no call between. */
export function quickPlace(codec: Codec, plan: RecordPlan): Codec {
  if (plan.compiler.options.jit === false) return codec;
  const loading: Cell<Load> = {
    current(reader, state, shared) {
      const { load, direct } = plan.record;
      if (direct?.loop.isPrepared ?? true) loading.current = load;
      return load(reader, state, shared);
    },
  };
  const saving: Cell<Save> = {
    current(writer, value, state) {
      const { save, direct } = plan.record;
      const whole =
        save === direct?.save && unrollInstanceSave(plan, codec.save, ...direct.loop.written());
      return (saving.current = whole || codec.save)(writer, value, state);
    },
  };
  return { ...codec, load: through(loading), save: through(saving) };
}
