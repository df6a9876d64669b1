import { expect } from 'chai';
import { join } from 'node:path';
import { LEGACY } from '../frameworks/test-project';
import { projectWith } from './support';

const AGREE = [
  '@Serialize(t.int) a!: number;',
  '@Serialize(t.refine(String, (text) => text !== "", "empty")) b!: string;',
  '@Serialize(t.literal("x", "y")) c!: string;',
  '@Serialize(t.enum(Colour)) d!: Colour;',
  '@Serialize(t.date({ format: "epoch-s" })) e!: Date;',
  '@Serialize(t.custom({ as: String, save: String, load: Symbol })) f!: symbol;',
  '@Serialize(t.any) g!: Point;',
  '@Serialize(PointType) h!: Point;',
  '@Serialize(t.union(Cat, Dog)) i!: Animal;',
  '@Serialize(t.generic(Page<Cat>, Cat)) j!: Page<Cat>;',
  '@Serialize(String) k?: string = "";',
  '@Serialize() l?: Date;',
  '@Serialize() m?: Cat;',
  '@Serialize({ rest: true }) n: Record<string, unknown> = {};',
  '@Serialize(t.array(t.nullable(Boolean))) o!: (boolean | null)[];',
];

const DISAGREE = [
  '@Serialize(String) a?: string;',
  '@Serialize(t.optional(String)) b!: string;',
  '@Serialize(Date) c!: Date | null;',
  '@Serialize(String) d!: "x" | "y";',
  '@Serialize(t.literal("x")) e!: "x" | "y";',
  '@Serialize(PointType) f!: Point & { z: number };',
  '@Serialize([Cat]) g!: Dog[];',
  '@Serialize(t.any) h!: { at: Date };',
  '@Serialize(t.generic(Page, Cat)) i!: Page<Dog>;',
  '@Serialize(t.map(String, Number)) j!: Map<string, bigint>;',
];

const source = (members: string[]) => `import { Serialize, t } from 'satsuma';
enum Colour { Red, Green }
interface Point { x: number; next?: Point }
const PointType: any = t.object({ x: Number, next: t.optional(() => PointType) });
@Serialize() class Animal {}
@Serialize({ tag: 'cat' }) class Cat extends Animal {}
@Serialize({ tag: 'dog' }) class Dog extends Animal {}
@Serialize() class Page<T> { @Serialize([t.param(0)]) items: T[] = [] }
@Serialize() export class Model {
${members.join('\n')}
}`;

describe('annotate --check', () => {
  const files = {
    'agree.ts': source(AGREE),
    'disagree.ts': source(DISAGREE),
    'missing.ts': source(['a!: string;', 'b: Point = { x: 1 };', '@Serialize() c!: Date;']),
    'both.ts': `import { Exclude } from 'class-transformer';\n${source(['@Exclude() a = 1;'])}`,
  };
  const project = projectWith(files, LEGACY);
  let result: { code: number; problems: string };
  const linesOf = (file: string) =>
    [...result.problems.matchAll(new RegExp(`^${file}:(\\d+): `, 'gm'))].map(([, line]) => +line);

  before(async () => (result = await project.annotate('--check')));

  it('fails, and writes nothing', () => {
    expect(result.code).to.equal(1);
    for (const [name, text] of Object.entries(files)) expect(project.read(name)).to.equal(text);
  });

  it('accepts a type that is the same, or narrower on purpose', () => {
    expect(linesOf('agree.ts'), result.problems).to.deep.equal([]);
  });

  it('lists each type that disagrees', () => {
    expect(linesOf('disagree.ts')).to.deep.equal(DISAGREE.map((_, index) => index + 10));
  });

  it('lists each type that is missing or wider', () => {
    expect(linesOf('missing.ts')).to.deep.equal([10, 11, 12]);
  });

  it("lists a class that has both Satsuma's marks and class-transformer's", () => {
    expect(result.problems).to.include("both.ts:11: Model.a has class-transformer's @Exclude");
  });

  it('does not rewrite a type that disagrees when it may write', async () => {
    expect((await project.annotate('disagree.ts')).notes).to.include('disagree.ts:10: Model.a');
    expect(project.read('disagree.ts')).to.equal(files['disagree.ts']);
    expect(project.read('missing.ts')).to.equal(files['missing.ts']);
  });

  it('passes on the examples', async () => {
    const examples = join(__dirname, '../../examples');
    for (const args of [
      ['--project', join(examples, '..'), examples],
      ['--project', join(examples, 'browser')],
    ])
      expect(await project.annotate('--check', ...args)).to.include({ code: 0, problems: '' });
  });
});
