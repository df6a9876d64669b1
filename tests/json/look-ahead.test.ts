import { Serialize, serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import { JsonReader } from '../../packages/json/src/read/reader';

@Serialize({ discriminator: 'kind' })
class Part {}

@Serialize({ tag: 'box' })
class Box extends Part {
  @Serialize(t.nullable(Part)) inside!: Part | null;
}

/** How many values the reader looks at to load boxes that each have their tag after their content. */
function looksFor(depth: number) {
  const text = '{"inside":'.repeat(depth) + 'null' + ',"kind":"box"}'.repeat(depth);
  const { peek } = JsonReader.prototype;
  let looks = 0;
  JsonReader.prototype.peek = function () {
    looks++;
    return peek.call(this);
  };
  try {
    expect(serializer.load(Part, text)).to.be.instanceOf(Box);
  } finally {
    JsonReader.prototype.peek = peek;
  }
  return looks;
}

describe('the look-ahead for a late tag in JSON', () => {
  it('takes linear work however deep the nesting', () => {
    expect(looksFor(400) / looksFor(100)).to.be.within(3, 5);
  });
});
