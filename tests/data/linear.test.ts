import { Archive, Reader, Serializer, t, Type } from '@satsuma/all';
import { MsgpackArchive } from '@satsuma/msgpack';
import { expect } from 'chai';
import { archives } from '../support/archives';

const inner = (type: () => Type) => ({ inner: t.optional(type), sizes: t.array(Number) });
const Forgiving: Type = t.fallback(t.object({ ...inner(() => Forgiving), last: Number }), null);
const Untagged: Type = t.union(
  t.object({ ...inner(() => Untagged), last: Number }),
  t.object({ ...inner(() => Untagged), other: Number }),
);
const Both: Type = t.fallback(
  t.union(t.object({ ...inner(() => Both), last: Number }), t.object({ other: Number })),
  null,
);

/** At each level the key that decides, and is wrong, comes after all the levels below. */
function nested(depth: number): object {
  return { ...(depth > 1 && { inner: nested(depth - 1) }), sizes: [1, 2, 3, 4], last: [] };
}

/** How often `tryLoad` calls a method of the reader, or the reader one of its own. */
function workToLoad(archive: Archive<any, any>, type: Type, depth: number) {
  let calls = 0;
  const counted = (reader: Reader) => {
    for (let owner = reader; (owner = Object.getPrototypeOf(owner)) !== Object.prototype;)
      for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner)))
        if (typeof value === 'function' && name !== 'constructor' && !Object.hasOwn(reader, name))
          (reader as any)[name] = (...args: unknown[]) => (calls++, value.apply(reader, args));
    return reader;
  };
  const counting: Archive<any, any> = Object.create(archive);
  counting.createReader = (...args) => counted(archive.createReader(...args));
  const serializer = new Serializer(counting, { maxIssues: Infinity });
  const result = serializer.tryLoad(type, serializer.save(nested(depth), t.any));
  if (type === Untagged) expect(!result.ok && result.issues).to.have.length(depth);
  else expect(result).to.deep.equal({ ok: true, value: null });
  return calls;
}

describe('nested bad input', () => {
  for (const [format, archive] of Object.entries({
    ...archives,
    MessagePack: new MsgpackArchive(),
  }))
    for (const [name, type] of Object.entries({ Forgiving, Untagged, Both }))
      it(`takes linear work in ${format}: ${name}`, () => {
        // Passing over each level again would make ten times the depth a hundred times the work.
        expect(workToLoad(archive, type, 200) / workToLoad(archive, type, 20)).to.be.within(5, 12);
      });
});
