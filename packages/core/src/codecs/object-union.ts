import type { Reader } from '../archive/reader';
import { quote } from '../base/wording';
import type { Dictionary } from '../base/objects';
import { readToken } from './choices';
import type { Codec, Load } from './codec';
import type { Compiler } from './compiler';
import { lookAhead } from './record/look-ahead';

/** A member of a union, with the innermost codec that writes it. */
interface Member {
  readonly member: Codec;
  readonly leaf: Codec;
}

/** Tells `t.object`s apart by a key that each has with literals of its own, if there is one. */
export function byLiteralKey(
  compiler: Compiler,
  rivals: readonly Member[],
): { pick(value: Dictionary): Codec; load: Load } | undefined {
  if (rivals.length < 2 || rivals.some(({ member }) => member.kind === 'custom')) return undefined;
  for (const { key } of rivals[0].leaf.slots ?? []) {
    const slots = rivals.map(({ leaf }) =>
      leaf.slots?.find((slot) => slot.key === key && !slot.optional),
    );
    if (!slots.every((slot) => slot?.codec.choices)) continue;
    const choices = slots.flatMap((slot, index) =>
      [...slot!.codec.choices!].map(([token, value]) => ({
        token,
        value,
        member: rivals[index].member,
      })),
    );
    const byToken = new Map<unknown, Codec>(choices.map(({ token, member }) => [token, member]));
    const byValue = new Map(choices.map(({ value, member }) => [value, member]));
    if (byToken.size < choices.length || byValue.size < choices.length) continue;

    const shape = compiler.shapeOf([{ key, aliases: [] }]);
    const read = (reader: Reader): unknown => readToken(reader, byToken, compiler.coerce);
    const reason = `Expected the key ${quote(key)} with one of ${choices.map(({ token }) => JSON.stringify(token)).join(', ')}`;
    return {
      // Any member will explain what is wrong with a value that is none of them.
      pick: (value) => byValue.get(value[key]) ?? rivals[0].member,
      load(reader, state) {
        const member = byToken.get(lookAhead(reader, state, shape, read));
        if (!member) throw reader.error('subtype', reason);
        return member.load(reader, state);
      },
    };
  }
  return undefined;
}
