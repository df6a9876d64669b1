import { abridge, SerializationError } from '../../base/error';
import type { Dictionary } from '../../base/objects';
import { quote } from '../../base/wording';
import type { Compiler } from '../../contract/compiler';
import type { RecordPlan } from '../../contract/plan';
import { publicName } from '../../kernel/fields';
import { lookAhead } from '../../kernel/look-ahead';
import { hasRest } from '../../kernel/special-keys';
import { isRequired, keysOf, leafFields } from '../shared/leaf-fields';
import { goesByContents, indistinct, type RecordChoice } from './record-choice';
import type { Claim } from './union';

/** For records with no tag, each of which requires a key that is no other's key or alias. */
export function byRequiredKeys(compiler: Compiler, rivals: readonly Claim[]): RecordChoice {
  const deciding = rivals.flatMap((claim) => {
    const others = rivals.filter((other) => other !== claim);
    if (hasRest(claim.plan!))
      throw indistinct(claim, others[0], 'A rest member may hold any key, so give each a tag.');
    const taken = new Set(others.flatMap(({ plan }) => versionsOf(plan!).flatMap(keysOf)));
    const own = leafFields(claim.plan!)
      .filter((field) => isRequired(field) && !field.isHeader)
      .map((field) => ({
        claim,
        field,
        key: field.path?.[0] ?? field.key,
        aliases: field.path ? [] : field.aliases.filter((alias) => !taken.has(alias)),
      }))
      .filter(
        ({ key }, index, all) =>
          !taken.has(key) && all.findIndex((other) => other.key === key) === index,
      );
    if (own.length === 0)
      throw indistinct(
        ...(rivals[0] === claim ? ([claim, others[0]] as const) : ([others[0], claim] as const)),
      );
    return own;
  });
  const shape = compiler.shapeOf(deciding);
  const firstKeys = rivals.map((claim) => quote(deciding.find((one) => one.claim === claim)!.key));
  const noneReason = `Expected an object with one of the keys ${abridge(firstKeys.join(', '))}`;
  const bothReason = (a: string, b: string): string =>
    `The keys ${quote(a)} and ${quote(b)} belong to different members of the union, so it is not known which this is`;

  return {
    pick(value) {
      if (!goesByContents(compiler, rivals, value)) return undefined;
      const takers = deciding.filter(
        ({ claim }) => !claim.isConverted && (!claim.plan!.model || compiler.options.structural),
      );
      const [first, ...more] = takers.filter(({ claim, key }) =>
        hasMemberFor(key, claim.plan!, value),
      );
      const second = more.find(({ claim }) => claim !== first.claim);
      if (second) throw new SerializationError('subtype', bothReason(first.key, second.key));
      // Any member will explain what is wrong with a value that is none of them.
      return (first ?? takers[0])?.claim.member;
    },
    choose(reader, state) {
      let found: (typeof deciding)[number] | undefined;
      const start = reader.mark();
      let clash: string | undefined;
      lookAhead(
        reader,
        state,
        shape,
        (_, __, index) => {
          const one = deciding[index];
          if (one.field.skipsNull && reader.readNull()) return undefined;
          if (found && found.claim !== one.claim) return (clash = one.key);
          found ??= one;
          return reader.skipAhead(state.writtenRoom);
        },
        true,
      );
      if (found && !clash) return found.claim.member.load;
      throw reader.error('subtype', clash ? bothReason(found!.key, clash) : noneReason, start);
    },
  };
}

/** Whether an object has a value for a member that is written under this key. */
function hasMemberFor(key: string, { fields }: RecordPlan, value: unknown): boolean {
  return fields.some(({ name, declaration, codec, path, key: own }) => {
    if (!declaration.flatten && (path?.[0] ?? own) !== key) return false;
    const member = (value as Dictionary | undefined)?.[publicName(name)];
    return declaration.flatten ? hasMemberFor(key, codec.plan!, member) : member !== undefined;
  });
}

function versionsOf(plan: RecordPlan): RecordPlan[] {
  plan.link();
  return plan.previous ? [plan, ...versionsOf(plan.previous)] : [plan];
}
