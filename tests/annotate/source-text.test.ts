import { expect } from 'chai';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { projectWith } from './support';

/** For each case, a file before and after. */
const CASES: Record<string, [string, string]> = {
  'keeps double quotes, tabs, CRLF, a byte-order mark and the lack of semicolons': [
    `\uFEFFimport { Serialize } from "satsuma"\r\n\r\n// An account.\r\n@Serialize()\r\nexport class A {\r\n\tto!: { firstLongName: "it's"; secondLongName: Date; thirdLongName: Date } // é\r\n}\r\n`,
    `\uFEFFimport { Serialize, t } from "satsuma"\r\n\r\nconst AToType = t.object({\r\n\tfirstLongName: t.literal("it's"),\r\n\tsecondLongName: Date,\r\n\tthirdLongName: Date,\r\n})\r\n\r\n// An account.\r\n@Serialize()\r\nexport class A {\r\n\t@Serialize(AToType) to!: { firstLongName: "it's"; secondLongName: Date; thirdLongName: Date } // é\r\n}\r\n`,
  ],
  'fills in each form of @Serialize': [
    `import { Serialize } from 'satsuma';
const IN_GROUP = { groups: ['a'] };
export class A {
  @Serialize a!: Date;
  @Serialize() b!: Date;
  @Serialize({ required: true }) c!: Date;
  @Serialize(undefined, IN_GROUP) d!: Date;
  @Serialize(IN_GROUP) e!: Date;
  @Serialize() #f = [1];
  @Serialize() get g() { return this.#f; }
}`,
    `import { Serialize } from 'satsuma';
const IN_GROUP = { groups: ['a'] };
export class A {
  @Serialize(Date) a!: Date;
  @Serialize(Date) b!: Date;
  @Serialize(Date, { required: true }) c!: Date;
  @Serialize(Date, IN_GROUP) d!: Date;
  @Serialize(Date, IN_GROUP) e!: Date;
  @Serialize([Number]) #f = [1];
  @Serialize([Number]) get g() { return this.#f; }
}`,
  ],
  'follows lists and decorators that have lines of their own': [
    `import {
    Key,
    Serialize // the mark
} from 'satsuma';
@Serialize({
    naming: 'snake_case', // as the server has it
})
export class A {
    @Key('x') // the old name
    a?: Date;
    /** Documented. */
    b!: Date;
    // eslint-disable-next-line
    c!: Date;
    constructor(readonly d: Date) {}
}`,
    `import {
    Key,
    Serialize, // the mark
    t
} from 'satsuma';
@Serialize({
    naming: 'snake_case', // as the server has it
    args: { d: Date },
})
export class A {
    @Key('x') // the old name
    @Serialize(t.optional(Date))
    a?: Date;
    /** Documented. */
    @Serialize(Date)
    b!: Date;
    // eslint-disable-next-line
    @Serialize(Date) c!: Date;
    constructor(readonly d: Date) {}
}`,
  ],
  'uses a namespace import': [
    `import * as S from 'satsuma/core';\n@S.Serialize()\nexport class A { a?: Date }`,
    `import * as S from 'satsuma/core';\n@S.Serialize()\nexport class A { @S.Serialize(S.t.optional(Date)) a?: Date }`,
  ],
  'uses an alias, and takes no name that the file has': [
    `import { Serialize as Save } from 'satsuma';\nconst t = 1;\nclass URL {}\n@Save()\nexport class A { a?: Date }`,
    `import { Serialize as Save, t as t2 } from 'satsuma';\nconst t = 1;\nclass URL {}\n@Save()\nexport class A { @Save(t2.optional(Date)) a?: Date }`,
  ],
  'takes t from satsuma/t for satsuma/mini': [
    `import { Serialize } from 'satsuma/mini';\n@Serialize()\nexport class A { a?: Date }`,
    `import { Serialize } from 'satsuma/mini';\nimport * as t from 'satsuma/t';\n@Serialize()\nexport class A { @Serialize(t.optional(Date)) a?: Date }`,
  ],
  "follows the project's own re-exports, and imports what a type needs": [
    `import { Serialize, type Held, Holder } from './shared.js';\n@Serialize()\nexport class A { a!: Held; b!: Holder['inner'] }`,
    `import { Serialize, type Held, Holder } from './shared.js';\nimport { Held as Held2 } from './held.js';\nimport Inner from './held.js';\n@Serialize()\nexport class A { @Serialize(Held2) a!: Held; @Serialize(Inner) b!: Holder['inner'] }`,
  ],
  'leaves the types that a person wrote, and a decorator that only has the same name': [
    `import { Serialize, t } from 'satsuma';\n@Serialize()\nexport class A { @Serialize(t.int) a!: number }\nconst Key = (..._: unknown[]) => {};\nexport class B { @Key b!: Date }`,
    `import { Serialize, t } from 'satsuma';\n@Serialize()\nexport class A { @Serialize(t.int) a!: number }\nconst Key = (..._: unknown[]) => {};\nexport class B { @Key b!: Date }`,
  ],
};

const SHORT = `import { Serialize } from 'satsuma';\n@Serialize()\nexport class A { é!: Date }\n`;

describe('annotate and the text of a file', () => {
  const project = projectWith({
    ...Object.fromEntries(Object.values(CASES).map(([before], index) => [`${index}.ts`, before])),
    'shared.ts': `import type Inner from './held.js';\nexport * from 'satsuma';\nexport type { Held } from './held.js';\nexport interface Holder { inner: Inner }`,
    'held.ts': `import { Serialize } from 'satsuma';\n@Serialize() export class Held {}\n@Serialize() export default class Inner {}`,
    'wide.ts': Buffer.from(`\uFEFF${SHORT}`, 'utf16le'),
    'target.txt': SHORT,
  });

  before(async () => {
    fs.chmodSync(join(project.folder, 'target.txt'), 0o640);
    fs.symlinkSync('target.txt', join(project.folder, 'link.ts'));
    expect((await project.annotate()).problems).to.equal('');
  });

  Object.entries(CASES).forEach(([title, [, after]], index) => {
    it(title, () => expect(project.read(`${index}.ts`)).to.equal(after));
  });

  it('keeps UTF-16', () => {
    const text = fs.readFileSync(join(project.folder, 'wide.ts'), 'utf16le');
    expect(text).to.equal(`\uFEFF${SHORT.replace('é', '@Serialize(Date) é')}`);
  });

  it('writes through a link, keeps the permissions and leaves no draft', () => {
    expect(project.read('target.txt')).to.include('@Serialize(Date) é');
    expect(fs.statSync(join(project.folder, 'target.txt')).mode & 0o777).to.equal(0o640);
    expect(fs.readdirSync(project.folder).filter((name) => name.endsWith('.tmp'))).to.deep.equal(
      [],
    );
  });
});
