import { Archive, CborArchive, JsonArchive, Reader, Serialize, Serializer, t } from '@satsuma/all';
import { MsgpackArchive } from '@satsuma/msgpack';
import { expect } from 'chai';

@Serialize()
class Part {}

@Serialize({ tag: 'box' })
class Box extends Part {
  @Serialize(t.nullable(Part)) inner: Part | null = null;
  @Serialize([Number]) sizes: number[] = [];
}

/** Boxes in boxes. With the tag last, the reader has to pass over each one's contents to find it. */
function nested(depth: number, isTagLast: boolean) {
  let inner: unknown = null;
  for (let level = 0; level < depth; level++) {
    const members = { inner, sizes: [1, 2, 3, 4] };
    inner = isTagLast ? { ...members, $type: 'box' } : { $type: 'box', ...members };
  }
  return inner;
}

/** Counts every call of a method of the reader, also those that it makes itself. */
function countCalls(reader: Reader, tally: { calls: number }) {
  for (let owner = reader; (owner = Object.getPrototypeOf(owner)) !== Object.prototype;) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (typeof value !== 'function' || name === 'constructor' || Object.hasOwn(reader, name))
        continue;
      (reader as any)[name] = (...args: unknown[]) => (tally.calls++, value.apply(reader, args));
    }
  }
  return reader;
}

function workToLoad(archive: Archive<any, any>, depth: number, isTagLast: boolean) {
  const tally = { calls: 0 };
  const counting: Archive<any, any> = Object.create(archive);
  counting.createReader = (...args) => countCalls(archive.createReader(...args), tally);
  const serializer = new Serializer(counting);
  let part: Part | null = serializer.load(Part, serializer.save(nested(depth, isTagLast), t.any));
  let boxes = 0;
  for (; part instanceof Box; part = part.inner) boxes++;
  expect(boxes).to.equal(depth);
  return tally.calls;
}

describe('looking ahead for tags that come last', () => {
  for (const archive of [new JsonArchive(), new CborArchive(), new MsgpackArchive()])
    it(`takes linear work in ${archive.constructor.name}`, () => {
      const [shallow, deep] = [50, 200].map((depth) => workToLoad(archive, depth, true));
      // Four times the depth is four times the work. Passing over each level again would make it 16.
      expect(deep / shallow).to.be.below(5);
      expect(deep / workToLoad(archive, 200, false)).to.be.within(1, 5);
    });
});
