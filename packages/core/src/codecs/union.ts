import type { Reader, ValueKind } from '../archive/reader';
import { MemoryReader } from '../archive/tree/memory-archive';
import { annotationError, mismatch, quote } from '../base/wording';
import { cached, type Dictionary, isPlainObject } from '../base/objects';
import { readToken } from './choices';
import { type Codec, type Load, unalias, withoutOptional } from './codec';
import type { Compiler } from './compiler';
import { isText } from './dictionaries';
import { byLiteralKey } from './object-union';
import { optionalCodec } from './modifiers';
import { coerceText } from './primitives';
import { LoadState } from './state';

/** The kinds of value that JSON has. Members are told apart by these, in every archive alike. */
type Form = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object';

const FORM_OF_KIND: Partial<Record<ValueKind | Codec['kind'], Form>> = {
  null: 'null',
  boolean: 'boolean',
  number: 'number',
  integer: 'number',
  string: 'string',
  date: 'string',
  regexp: 'string',
  url: 'string',
  bytes: 'string',
  array: 'array',
  tuple: 'array',
  set: 'array',
  map: 'array',
  'typed-array': 'array',
  object: 'object',
  record: 'object',
  class: 'object',
};

/** One way in which a member can be written. */
interface Claim {
  readonly member: Codec;
  /** The innermost codec, which does the writing. */
  readonly leaf: Codec;
  readonly form: Form;
  /** If it is one exact value. */
  readonly token?: unknown;
}

function claimsOf(member: Codec, references: boolean, codec = member): Claim[] {
  const leaf = unalias(codec);
  const claim = (...forms: Form[]): Claim[] => forms.map((form) => ({ member, leaf, form }));
  const inner = (): Claim[] => leaf.of.flatMap((part) => claimsOf(member, references, part));
  switch (leaf.kind) {
    case 'choice':
      return [...leaf.choices!.keys()].map((token) => ({
        member,
        leaf,
        token,
        form: (token === null ? 'null' : typeof token) as Form,
      }));
    case 'nullable':
    case 'optional':
      return [{ member, leaf, form: 'null', token: null }, ...inner()];
    case 'refine':
    case 'custom':
    case 'union':
      return inner();
    case 'bigint':
      return claim('string', 'number');
    case 'map':
      return isText(leaf.of[0]) ? claim('object') : claim('array', 'object');
    case 'bytes':
    case 'typed-array':
      // Views that overlap are written as objects.
      return references
        ? claim(FORM_OF_KIND[leaf.kind]!, 'object')
        : claim(FORM_OF_KIND[leaf.kind]!);
  }
  const form = FORM_OF_KIND[leaf.kind];
  return form ? claim(form) : claim('null', 'boolean', 'number', 'string', 'array', 'object');
}

/** `t.union`. */
export function unionCodec(compiler: Compiler, given: readonly Codec[]): Codec {
  const members = [...new Set(given.map(withoutOptional))];
  const expected = members.map((member) => member.expected).join(' or ');
  // A literal is asked first: `t.refine(Number, ...)` holds -1 at first sight and may then refuse it.
  members.sort((a, b) => +!a.choices - +!b.choices);
  const byToken = new Map<unknown, Claim>();
  const byForm = new Map<Form | undefined, Load>();
  let candidates = members;
  let pickObject: ((value: Dictionary) => Codec) | undefined;

  // Put off, since a member may be the very type that this union is part of.
  compiler.later(() => {
    if (members.length === 0) throw annotationError('t.union needs at least one member.');
    const claims = members.flatMap((member) => claimsOf(member, compiler.settings.references));
    const general = new Map<Form, Claim[]>();
    for (const claim of claims)
      if (claim.token === undefined) cached(general, claim.form, (): Claim[] => []).push(claim);
    for (const [form, rivals] of general) {
      const keyed = byLiteralKey(compiler, rivals);
      if (keyed) pickObject = keyed.pick;
      byForm.set(form, keyed?.load ?? chooseAmong(rivals));
    }
    for (const claim of claims.filter(({ token }) => token !== undefined)) {
      const rival = byToken.get(claim.token) ?? general.get(claim.form)?.[0];
      if (rival && rival.member !== claim.member && clashes(compiler, claim, rival))
        throw indistinct(claim, rival);
      byToken.set(claim.token, claim);
    }
    // A custom serializer that names no class takes any value, so it is asked last.
    const takesAnything = members.filter((member) => member.holds(Symbol()));
    if (takesAnything.length > 1)
      throw annotationError(
        'A t.union can have only one t.custom, since a value does not say which is meant.',
      );
    candidates = [...members.filter((member) => !takesAnything.includes(member)), ...takesAnything];
  });

  const memberFor = (value: unknown): Codec | undefined =>
    pickObject && isPlainObject(value)
      ? pickObject(value)
      : candidates.find((candidate) => candidate.holds(value));

  function choose(reader: Reader): Load {
    const start = reader.mark();
    const form = FORM_OF_KIND[reader.peek()];
    let load = byForm.get(form);
    if (byToken.size > 0) {
      const token = readToken(reader, byToken, compiler.coerce && !load);
      // A Map takes -0 for 0.
      if (!load || !Object.is(token, -0)) load = byToken.get(token)?.member.load ?? load;
      reader.seek(start);
    }
    if (!load && form === 'string') {
      const text = reader.readString();
      const meant = /^(NaN|-?Infinity)$/.test(text)
        ? NaN
        : compiler.coerce
          ? coerceText(text)
          : undefined;
      load = meant === undefined ? undefined : byForm.get(typeof meant as Form);
      reader.seek(start);
    }
    if (!load) throw reader.mismatch(expected);
    return load;
  }

  const codec: Codec = compiler.sharedOnLoad({
    kind: 'union',
    expected,
    of: members,
    memberFor,
    holds: (value) => members.some((member) => member.holds(value)),
    save(writer, value, state) {
      const member = value === undefined ? undefined : memberFor(value);
      if (!member) throw mismatch(expected, value);
      // Spelled as text, NaN would load as the member that takes strings.
      const spelledAsText =
        typeof value === 'number' && !Number.isFinite(value) && member.kind !== 'custom';
      if (spelledAsText && (byForm.has('string') || byToken.has(String(value))))
        writer.writeUntypedNumber(value);
      else member.save(writer, value, state);
    },
    load: (reader, state) => choose(reader)(reader, state),
  });
  return given.some(({ kind }) => kind === 'optional') ? optionalCodec(codec) : codec;
}

/** Whether a literal could be mistaken for a value of another member, or the other way round. */
function clashes(compiler: Compiler, { token, member }: Claim, rival: Claim): boolean {
  const loaded = (codec: Codec): unknown => {
    const reader = new MemoryReader(token, compiler.settings);
    reader.prepareReferences();
    return codec.load(reader, new LoadState(1, undefined, undefined));
  };
  try {
    return !Object.is(loaded(member), loaded(rival.member));
  } catch {
    return false;
  }
}

/** Loads one form. Only classes, by their tags, can share one. */
function chooseAmong(rivals: readonly Claim[]): Load {
  const [first] = rivals;
  if (rivals.every(({ member }) => member === first.member)) return first.member.load;
  const tagged = rivals.filter(({ leaf }) => leaf.subtypes?.byTag.size);
  const untagged = rivals.filter(({ leaf }) => !leaf.subtypes?.byTag.size);
  if (untagged.length > 1) throw indistinct(untagged[0], untagged[1]);
  const [fallback] = untagged;
  const { subtypes } = tagged[0].leaf;
  if (fallback && (!fallback.leaf.instance || fallback.leaf.instance.mayWrite(subtypes!.key)))
    throw indistinct(fallback, tagged[0]);

  const byTag = new Map<string, Claim>();
  for (const claim of tagged) {
    if (claim.leaf.subtypes!.key !== subtypes!.key)
      throw indistinct(claim, tagged[0], 'Give them one discriminator.');
    for (const [tag, Class] of claim.leaf.subtypes!.byTag) {
      const rival = byTag.get(tag);
      const differs = (arg: Codec, index: number): boolean => arg !== claim.leaf.of[index];
      if (rival && (rival.leaf.subtypes!.byTag.get(tag) !== Class || rival.leaf.of.some(differs)))
        throw indistinct(claim, rival, `Both have the tag ${quote(tag)}.`);
      byTag.set(tag, rival ?? claim);
    }
  }
  // An untagged base of tagged classes is written with no tag too.
  const bases = tagged.filter(
    ({ leaf }) => leaf.instance!.tag === undefined && !leaf.instance!.model.options.abstract,
  );
  const [withoutTag, second] = fallback ? [fallback, ...bases] : bases;
  if (second) throw indistinct(withoutTag, second, 'Give each a tag, or abstract: true.');

  return (reader: Reader, state) => {
    const tag = subtypes!.findTag(reader, state);
    const claim = tag === undefined ? withoutTag : byTag.get(tag);
    if (!claim) throw subtypes!.refuseTag(reader, tag, byTag.keys());
    return claim.member.load(reader, state);
  };
}

function indistinct(a: Claim, b: Claim, fix?: string): Error {
  fix ??=
    a.form === 'object'
      ? 'Give each class a tag, or each t.object a key with a t.literal of its own.'
      : `Both can be written as the same ${a.form}.`;
  return annotationError(
    `In a t.union, ${a.member.expected} and ${b.member.expected} cannot be told apart. ${fix}`,
  );
}
