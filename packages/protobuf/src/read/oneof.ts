import type { Field } from '../schema/field';
import type { Message } from '../schema/message';
import { LEN } from '../wire';
import type { Input } from './input';
import type { Scanner } from './scanner';
import { ID, NEXT, OFFSET, type Tape } from './tape';

/**
 * Finds which subtype the message of `cell` holds. Gives a new cell for the subtype's own message,
 * or 0 if there is none. Of several subtypes the last wins, and its parts since then are merged.
 */
export function findSubtype(
  input: Input,
  tape: Tape,
  scanner: Scanner,
  cell: number,
  message: Message,
): number {
  const start = tape.cells[cell + OFFSET];
  if (start < 0) return 0;
  const found = tape.single(0, -1);
  let subtype: Field | undefined;
  let others: Map<number, number> | undefined;
  let link = tape.cells[cell + NEXT] || cell;
  for (; link !== 0; link = tape.cells[link + NEXT]) {
    for (const end = scanner.enter(tape.cells[link + OFFSET]); input.at < end;) {
      const tag = input.tag(end);
      const field = message.subtypesByNumber.get(tag >>> 3);
      if (!field) {
        (others ??= new Map()).set(tag >>> 3, tag & 7);
      } else if ((tag & 7) !== LEN) {
        const reason = `Expected a message in field ${field.number}, which names a subtype`;
        throw input.error('type-mismatch', reason, input.at);
      } else {
        if (field !== subtype) tape.cells[found + OFFSET] = -1;
        tape.cells[found + ID] = (subtype = field).id;
        tape.append(found, LEN, input.at);
      }
      input.skip(tag, end);
    }
  }
  if (others) checkOthers(input, start, message, subtype?.message, others);
  return subtype ? found : 0;
}

/**
 * Refuses fields beside the `oneof` that would change the meaning of the value if they were skipped.
 * @param others Their wire types, by their numbers.
 */
function checkOthers(
  input: Input,
  at: number,
  base: Message,
  subtype: Message | undefined,
  others: ReadonlyMap<number, number>,
): void {
  const known = (subtype ?? base).members.find(({ field }) => others.has(field.number));
  if (subtype && known) {
    throw input.error(
      'subtype',
      `Field ${known.field.number} is beside the subtype's message and not in it, and would be lost`,
      at,
      "A subtype's message has all of its members. For another layout, give one class an optional member for each case.",
    );
  }
  if (subtype?.unknownKeys === 'error') {
    const reason = `The field ${[...others.keys()][0]} is unknown, and unknownKeys is 'error'`;
    throw input.error('unknown-key', reason, at);
  }
  const unknown = [...others].find(([, wire]) => wire === LEN);
  if (subtype || !unknown || (!base.isAbstract && (known || base.unknownKeys === 'ignore'))) return;
  throw input.error(
    'subtype',
    `Field ${unknown[0]} names no known subtype of ${base.name}`,
    at,
    'If its class is imported only as a type, list it on the base: subtypes: () => [TheClass].',
  );
}
