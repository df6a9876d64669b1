import { cached, isObject } from '../../base/objects';
import { annotationError, mismatch } from '../../base/wording';
import type { ValueKind } from '../../archive/basic-reader';
import { coerceText } from '../../archive/coerce';
import type { Codec, Form, JsonKind } from '../../contract/codec';
import type { Choose, Compiler } from '../../contract/compiler';
import type { Descriptor, Infer, Type } from '../../contract/type';
import { defineKind } from '../../annotations/kinds';
import { optionalCodec } from '../optional';
import { readToken } from '../shared/choice';
import { takesAnything } from '../shared/fit';
import { loadLiteral } from '../shared/single-values';
import { indistinct, type RecordChoice, recordChoice } from './record-choice';

/** A way in which one member is written. */
export type Claim = Form & { readonly member: Codec };

/** Whatever the archive calls a value, this is how JSON would have written it. */
const JSON_KINDS: Partial<Record<ValueKind, JsonKind>> = {
  null: 'null',
  boolean: 'boolean',
  number: 'number',
  string: 'string',
  date: 'string',
  regexp: 'string',
  url: 'string',
  bytes: 'string',
  array: 'array',
  set: 'array',
  map: 'array',
  'typed-array': 'array',
  object: 'object',
};

function unionCodec(compiler: Compiler, given: readonly Codec[]): Codec {
  const members = [...new Set(given.map((codec) => codec.whenPresent ?? codec))];
  const expected = members.map((member) => member.expected).join(' or ');
  const { coerce } = compiler.options;
  // A literal is asked first: `t.refine(Number, ...)` holds -1 at first sight and may then refuse it.
  const isOpen = (member: Codec): number =>
    +member.forms().some(({ token }) => token === undefined);
  members.sort((a, b) => isOpen(a) - isOpen(b));
  const byToken = new Map<unknown, Claim>();
  const byKind = new Map<JsonKind | undefined, Choose>();
  let candidates = members;
  let records: RecordChoice | undefined;

  // Put off, since a member may be the very type that this union is part of.
  compiler.later(() => {
    if (members.length === 0) throw annotationError('t.union needs at least one member.');
    const claims = members.flatMap((member) =>
      member.forms().map((form): Claim => ({ ...form, member })),
    );
    const general = new Map<JsonKind, Claim[]>();
    for (const claim of claims)
      if (claim.token === undefined) cached(general, claim.as, (): Claim[] => []).push(claim);
    for (const [kind, rivals] of general) {
      const [{ member }] = rivals;
      const other = rivals.find((claim) => claim.member !== member);
      if (other && kind !== 'object') throw indistinct(rivals[0], other);
      if (other) records = recordChoice(compiler, rivals);
      byKind.set(kind, other ? records!.choose : () => member.load);
    }
    for (const claim of claims.filter(({ token }) => token !== undefined)) {
      const rival = byToken.get(claim.token) ?? general.get(claim.as)?.[0];
      if (rival && rival.member !== claim.member && clashes(compiler, claim, rival))
        throw indistinct(claim, rival);
      byToken.set(claim.token, claim);
    }
    if (members.filter(takesAnything).length > 1)
      throw annotationError(
        'A t.union can have only one t.custom, since a value does not say which is meant.',
      );
    // The less particular a member is about its values, the later it is asked.
    const laxness = (member: Codec): number =>
      takesAnything(member) ? 2 : +member.forms().some(({ plan }) => plan?.origin);
    candidates = [...members].sort((a, b) => laxness(a) - laxness(b));
    if (!records && compiler.options.structural) {
      const only = general
        .get('object')
        ?.find(({ plan, isConverted }) => plan && !isConverted)?.member;
      records = {
        choose: byKind.get('object')!,
        pick: (value) => (candidates.some((one) => one.holds(value)) ? undefined : only),
      };
    }
  });

  const memberFor = (value: unknown): Codec | undefined =>
    (records && isObject(value) && records.pick(value)) ||
    candidates.find((candidate) => candidate.holds(value));

  const choose: Choose = (reader, state) => {
    const start = reader.mark();
    const kind = JSON_KINDS[reader.peek()];
    let general = byKind.get(kind);
    if (byToken.size > 0) {
      const token = readToken(reader, byToken, coerce && !general);
      reader.seek(start);
      // A Map takes -0 for 0.
      const claim = (!general || !Object.is(token, -0)) && byToken.get(token);
      if (claim) return claim.member.load;
    }
    if (!general && kind === 'string') {
      const text = reader.readString();
      const meant = /^(NaN|-?Infinity)$/.test(text) ? NaN : coerce ? coerceText(text) : undefined;
      general = meant === undefined ? undefined : byKind.get(typeof meant as JsonKind);
      reader.seek(start);
    }
    if (general) return general(reader, state);
    const forgiving = members.find(({ forgives }) => forgives);
    if (!forgiving) throw reader.mismatch(expected);
    return forgiving.load;
  };

  const codec = compiler.identity.chooser(
    {
      expected,
      holds: (value) => members.some((member) => member.holds(value)),
      forms: () => members.flatMap((member) => member.forms()),
      parts: (value, visit) => visit(memberFor(value)!, value),
      describe: (describer) => ({
        kind: 'union',
        members: members.map((member) => describer.type(member)),
      }),
      save(writer, value, state) {
        const member = value === undefined ? undefined : memberFor(value);
        if (!member) throw mismatch(expected, value);
        // Spelled as text, NaN would load as the member that takes strings.
        const isSpelledAsText =
          typeof value === 'number' &&
          !Number.isFinite(value) &&
          !member.forms().some(({ isConverted }) => isConverted);
        if (isSpelledAsText && (byKind.has('string') || byToken.has(String(value))))
          return writer.writeUntypedNumber(value);
        return member.save(writer, value, state);
      },
    },
    choose,
  );
  return given.some(({ whenPresent }) => whenPresent) ? optionalCodec(codec) : codec;
}

/** Whether a literal could be mistaken for a value of another member, or the other way round. */
function clashes(compiler: Compiler, { token, member }: Claim, rival: Claim): boolean {
  const [mine, theirs] = [member, rival.member].map((codec) => loadLiteral(compiler, codec, token));
  return !!mine && !!theirs && !Object.is(mine[0], theirs[0]);
}

const make = /* @__PURE__ */ defineKind({
  name: 'union',
  dependsOn: 'parts',
  build: (_, members, compiler) => unionCodec(compiler, members),
});

/** Any one of these types. They must differ in how they are written. */
export const union = <const T extends readonly Type[]>(
  ...members: T
): Descriptor<{ [Index in keyof T]: Infer<T[Index]> }[number]> => make(members);
