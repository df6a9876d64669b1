import { DontSerialize, Key, PlainArchive, Serialize, Serializer } from '@satsuma/core';
import { IntersectionType, OmitType, PartialType, PickType } from '@satsuma/nest';
import { expect } from 'chai';
import { IsEmail, validateSync } from 'class-validator';

@Serialize({ naming: 'snake_case' })
class User {
  @Serialize(String) fullName!: string;
  @Key('mail') @Serialize(String) @IsEmail() email!: string;
  @Serialize(String, { loadOnly: true }) password!: string;
  @DontSerialize() hash = 'secret';
}

@Serialize()
class Paging {
  pageSize = 20;
}

const plain = new Serializer(new PlainArchive(), { guesses: 'error' });
const data = { full_name: 'Test', mail: 'nope', password: 'secret', hash: 'forged' };
const refusedMembers = (instance: object) => validateSync(instance).map(({ property }) => property);

describe('the mapped types', () => {
  it('OmitType keeps keys, marks and validators', () => {
    class Nameless extends OmitType(User, ['fullName']) {}
    const loaded = plain.load(Nameless, data);
    expect({ ...loaded }).to.deep.equal({ email: 'nope', password: 'secret', hash: 'secret' });
    expect(plain.save(loaded)).to.deep.equal({ mail: 'nope' });
    expect(refusedMembers(loaded)).to.deep.equal(['email']);
  });

  it('PickType keeps only the named members', () => {
    class Name extends PickType(User, ['fullName', 'hash']) {}
    expect(plain.save(plain.load(Name, data))).to.deep.equal({ full_name: 'Test' });
    expect(() => plain.load(Name, {})).to.throw('"full_name" is missing');
  });

  it('PartialType makes each member optional, and still checks those that are sent', () => {
    class Patch extends PartialType(User) {}
    expect(refusedMembers(plain.load(Patch, {}))).to.deep.equal([]);
    expect(refusedMembers(plain.load(Patch, { mail: 'nope' }))).to.deep.equal(['email']);
    expect(() => plain.load(Patch, { full_name: 5 })).to.throw('Expected a string');
  });

  it('IntersectionType keeps the keys of each source', () => {
    class Both extends IntersectionType(PartialType(PickType(User, ['fullName'])), Paging) {}
    const loaded = plain.load(Both, { full_name: 'Test' });
    expect(plain.save(loaded)).to.deep.equal({ full_name: 'Test', pageSize: 20 });
  });

  it('IntersectionType refuses to lose the members of a class without marks', () => {
    class Sorting {}
    expect(() => IntersectionType(Paging, Sorting)).to.throw('would lose the members of Sorting');
  });

  it('take a source that names a class which is defined later', () => {
    @Serialize()
    class Team {
      @Serialize([() => Player]) players!: Player[];
    }
    class Patch extends PartialType(Team) {}
    @Serialize()
    class Player {}
    expect(plain.load(Patch, { players: [{}] }).players![0]).to.be.instanceOf(Player);
  });

  it('let a subclass add members and declare one anew', () => {
    @Serialize()
    class Signed extends PartialType(User) {
      @Serialize(Number) version!: number;
      @Serialize(String) declare fullName: string;
    }
    expect(() => plain.load(Signed, { version: 1 })).to.throw('"full_name" is missing');
    expect(plain.save(plain.load(Signed, { version: 1, full_name: 'Test' }))).to.deep.equal({
      full_name: 'Test',
      version: 1,
    });
  });
});
