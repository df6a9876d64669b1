import { expect } from 'chai';
import { seeded } from '../fuzz/mutate';
import { protobufTarget } from '../fuzz/protobuf-target';

describe('mutated Protocol Buffers', () => {
  it('give a value that protobufjs reads too, or a SerializationError', () => {
    const [target, random] = [protobufTarget(), seeded(1)];
    const accepted = Array.from({ length: 4000 }).filter(() => target(random).check());
    expect(accepted.length).to.be.within(100, 3000);
  });
});
