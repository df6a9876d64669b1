import { ProtobufArchive } from '@satsuma/protobuf';
import { archiveChecks, Place } from '@satsuma/testkit';

const COLLECTIONS = ['array', 'set', 'typed-array', 'map', 'record'];
const [FIRST_TIME, LAST_TIME] = ['0001-01-01T00:00:00Z', '9999-12-31T23:59:59.999Z'].map(
  Date.parse,
);

/** The limits that docs/protobuf.md lists, each with words that its refusal has. */
function excludes(place: Place): string | undefined {
  const { type, role, parent, field, values } = place;
  const some = (test: (value: any) => boolean) => values.some(test);
  const isClassUnion = type.kind === 'union' && type.members.every(({ kind }) => kind === 'class');
  const isMessage = type.kind === 'class' || type.kind === 'object' || isClassUnion;
  if (role === 'root' && !isMessage) return 'must be a message';
  if (field && !field.meta) return 'field number';

  let outer = place;
  while (outer.role === 'inner') outer = outer.parent!;
  const isInCollection = outer.role === 'item' || outer.role === 'key';
  const mayBeAbsent = (at?: Place) => ['optional', 'nullable'].includes(at?.type.kind ?? '');
  if (COLLECTIONS.includes(type.kind) && isInCollection) return 'cannot hold collections';
  if (COLLECTIONS.includes(type.kind) && mayBeAbsent(parent)) return 'nullable collection';
  if (mayBeAbsent(place) && isInCollection) return 'cannot hold null';
  if (type.kind === 'nullable' && outer.type.kind === 'optional') return 'optional and nullable';
  if (type.kind === 'any') return 't.any';
  if (type.kind === 'tuple') return 'tuple';
  if (type.kind === 'union' && !isClassUnion) return 'union';

  const numbers = type.kind === 'choice' && Object.values(type.byName ?? { none: '' });
  const isEnum = numbers && numbers.every((value) => typeof value === 'number');
  if (isEnum && !numbers.includes(0)) return 'zero';
  if (type.kind === 'choice' && new Set(type.values.map((value) => typeof value)).size > 1)
    return 'list of literals';
  const isNoKey = isEnum || isMessage || ['number', 'date', 'bytes'].includes(type.kind);
  if (outer.role === 'key' && isNoKey) return 'keys of a map';

  const isText = type.kind === 'string' || type.kind === 'regexp';
  if (isText && some((text) => /\p{Surrogate}/u.test(text))) return 'lone surrogate';
  if (type.kind === 'bigint' && some((value) => BigInt.asIntN(64, value) !== value)) return 'int64';
  if (type.kind === 'date' && some((date) => date < FIRST_TIME || date > LAST_TIME))
    return 'Timestamp';
  return undefined;
}

describe('the conformance suite on Protocol Buffers', () => {
  const subset = { excludes, meta: (number: number) => ({ proto: { number } }) };
  const checks = archiveChecks(new ProtobufArchive(), { references: false, subset });
  for (const { name, run } of checks) it(name, run);
});
