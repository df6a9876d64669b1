import { expect } from 'chai';
import { projectWith } from './support';

/** Members that have no run-time type, each with a part of what is said about it. */
const MEMBERS = {
  'a!: string | Date;': 'both written as strings',
  'b!: string[] | number[];': 'both written as arrays',
  'c!: { x?: 1 } | { y?: 1 };': 'Give each a tag',
  'd = () => {};': 'is a function',
  'e!: { inner: { run(): void } };': 'At .inner,',
  'f!: Promise<string>;': 'Promise<string> has methods',
  'g!: Unmarked;': 'Unmarked is not annotated',
  'h = new Unmarked();': 'Unmarked is not annotated',
  'i!: [string, number?];': 'no fixed length',
  'j!: { a: Date; [key: string]: unknown };': 'index signature',
  'k!: Missing;': 'cannot resolve',
  'l = null;': 'no TypeScript type',
  'm!: Endless<string>;': 'without end',
  'n!: Secretive & { more: 1 };': 'has no run-time type',
  'o!: { [Key in keyof Secretive]: Date };': 'whose marks a t.object would lose',
  'p!: symbol;': 'has no run-time type',
  'q!: Private;': 'Export it',
  'r!: Child;': 'circle of imports',
  's!: T | string;': 'A type parameter in a union',
  '@Wrapped() u!: Date;': "a decorator of the project's own",
  '@AfterLoad async v() {}': 'returns a promise',
};

const HOLDER = `import { AfterLoad, DontSerialize, Serialize } from 'satsuma';
import type { Child, Private } from './others';
class Unmarked {}
interface Endless<T> { next: Endless<T[]> }
@Serialize() class Secretive { @DontSerialize secret = ''; }
const Wrapped = () => Serialize();
@Serialize()
export class Holder<T> {
${Object.keys(MEMBERS).join('\n')}
}
`;

const CLASSES = `import { DontSerialize, Serialize } from 'satsuma';
import { Compiled } from 'models';
declare function options(): {};
declare function mix<T>(base: T): new () => Pick<Source, keyof Source>;
@Serialize(options()) export class Computed { a!: Date }
export class Ambiguous { @Serialize() a!: Date; @DontSerialize b = 1; c = 1 }
@Serialize() export class OfCompiled extends Compiled { a!: Date }
@Serialize() class Source { @DontSerialize secret = '' }
@Serialize() export class Copy extends mix(Source) {}
export const Expression = @Serialize() class { a!: Date };
`;

describe('what annotate cannot decide', () => {
  const project = projectWith({
    'holder.ts': HOLDER,
    'classes.ts': CLASSES,
    'others.ts': `import { Serialize } from 'satsuma';
import { Holder } from './holder';
@Serialize() class Local {}
export type Private = Local;
export class Child extends Holder<1> {}
`,
    'node_modules/models/package.json': '{ "name": "models", "dependencies": { "satsuma": "*" } }',
    'node_modules/models/index.d.ts': 'export declare class Compiled { password: string }',
  });
  let result: { code: number; problems: string };
  const lineAt = (place: string) =>
    result.problems.split('\n').find((line) => line.startsWith(place));

  before(async () => (result = await project.annotate()));

  it('gives the exit code 1, and leaves the source as it is', () => {
    expect(result.code).to.equal(1);
    expect(project.read('holder.ts')).to.equal(HOLDER);
    expect(project.read('classes.ts')).to.equal(CLASSES);
  });

  Object.entries(MEMBERS).forEach(([member, words], index) => {
    it(`lists ${member}`, () => expect(lineAt(`holder.ts:${index + 9}: `)).to.include(words));
  });

  it('lists the classes whose saved members it cannot know', () => {
    expect(lineAt('classes.ts:5: ')).to.include('are computed');
    expect(lineAt('classes.ts:6: ')).to.include('c has no mark');
    expect(lineAt('classes.ts:7: ')).to.include('its base Compiled');
    expect(lineAt('classes.ts:9: ')).to.include('Copy.secret is copied from Source');
    expect(lineAt('classes.ts:10: ')).to.include('only a class declaration');
  });

  it('does not mark a member that a subclass outside the named files hides', async () => {
    const base = `import { Serialize } from 'satsuma';\n@Serialize() export class Base { secret!: string }`;
    const family = projectWith({
      'base.ts': base,
      'sub.ts': `import { Serialize } from 'satsuma';\nimport { Base } from './base';\n@Serialize({ fields: 'marked' }) export class Sub extends Base {}`,
    });
    expect((await family.annotate('base.ts')).problems).to.include('would also save it in Sub');
    expect(family.read('base.ts')).to.equal(base);
  });
});
