import { expect } from 'chai';
import { LEGACY } from '../frameworks/test-project';
import { projectWith } from './support';

const FILES = {
  'node_modules/orm/package.json': '{ "name": "orm" }',
  'node_modules/orm/index.d.ts': 'export declare class Row { version: number; save(): void }',
  'node_modules/orm/index.js': 'exports.Row = class Row { version = 1; save() {} };',
  'models.ts': `
import { Row } from 'orm';
import { annotate, DontSerialize, Key, Serialize } from 'satsuma';

export class OnlyKeys {
  @Key('k') shown: string[] = ['a'];
  secret = 'x';
}

export class OnlyExclusions {
  shown: string[] = ['a'];
  @DontSerialize() secret = 'x';
}

export class Marked {
  @Serialize() shown: string[] = ['a'];
}

@Serialize()
export class InheritsMarked extends Marked {
  secret = 'x';
}

@Serialize()
export class Open {
  secret: string[] = ['x'];
}

@Serialize({ fields: 'marked' })
export class Closed extends Open {
  @Serialize() shown: string[] = ['a'];
}

@Serialize({ fields: 'all' })
export class Reopened extends Marked {
  more: string[] = ['b'];
}

@Serialize()
export class WithSetter {
  shown = 1;
  get secret() { return 'x'; }
  set secret(_: string) {}
}

class Plain {
  base: string[] = ['b'];
}

@Serialize()
export class AdoptsBase extends Plain {}

class Shared {
  base: string[] = ['b'];
}

@Serialize()
export class ListsBase extends Shared {}

export class HidesBase extends Shared {
  @Serialize() shown = 1;
}

@Serialize()
export class OfLibrary extends Row {}

function Stamped<Base extends new (...args: any[]) => object>(base: Base) {
  return class extends base {
    stamps: number[] = [1];
  };
}

@Serialize()
export class Mixed extends Stamped(OnlyExclusions) {}

export class ByCall {
  shown: string[] = ['a'];
  grouped: string[] = ['g'];
  secret: string[] = ['x'];
}
annotate(ByCall, { members: { grouped: { key: 'g' } } });
DontSerialize(ByCall.prototype, 'secret');

const Hidden = () => DontSerialize();

@Serialize()
export class OwnDecorator {
  shown: string[] = ['a'];
  @Hidden() secret: string[] = ['x'];
}

@Serialize({ members: { message: String } })
export class Failure extends Error {
  constructor() {
    super('failed', { cause: 'x' });
  }
}

@Serialize()
export class Injected {
  constructor(unused: object = {}, readonly shown: string[] = ['a']) {}
}
`,
};

for (const [dialect, options] of Object.entries({ standard: {}, legacy: LEGACY })) {
  describe(`annotate and the members that are saved, with ${dialect} decorators`, () => {
    const project = projectWith(FILES, options);
    const saveAll = (guesses: string) => {
      const { Serializer, PlainArchive } = project.require('satsuma');
      const plain = new Serializer(new PlainArchive(), { guesses });
      const classes = Object.entries<any>(project.compile()('models'));
      return Object.fromEntries(classes.map(([name, Class]) => [name, plain.save(new Class())]));
    };

    it('saves the same members as before, with no guess left', async () => {
      const before = saveAll('allow');
      expect(before.Closed).to.deep.equal({ shown: ['a'] });
      expect((await project.annotate()).problems).to.equal('');
      expect(saveAll('error')).to.deep.equal(before);
      expect(await project.annotate('--check')).to.include({ code: 0, problems: '' });
    });

    it('annotates a base only if every class below it saves its fields', () => {
      expect(project.read('models.ts')).to.include('@Serialize()\nclass Plain {');
      expect(project.read('models.ts')).to.include('\n\nclass Shared {\n  base: string[]');
    });
  });
}
