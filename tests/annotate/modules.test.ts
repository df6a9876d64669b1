import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { LEGACY } from '../frameworks/test-project';
import { projectWith } from './support';

describe('annotate and the order in which code runs', () => {
  it('leaves ES modules that import each other loadable from either end', async () => {
    const entity = (name: string, other: string) => `
import { Serialize } from 'satsuma';
import type { ${other} } from './${other}.mjs';
const Column = (..._: unknown[]) => {};
@Serialize()
export class ${name} {
  @Column decorated?: ${other};
  bare?: ${other};
  later?: Later${name};
}
@Serialize()
export class Later${name} {}
export class Unmarked extends Later${name} {
  constructor(readonly other?: Last) { super(); }
}
@Serialize()
class Last {}
`;
    const files = { 'A.mts': entity('A', 'B'), 'B.mts': entity('B', 'A') };
    const project = projectWith(files, { ...LEGACY, verbatimModuleSyntax: true });
    expect((await project.annotate()).problems).to.equal('');
    const { pathOf } = project.compile();
    for (const name of ['A', 'B']) {
      const program = `
        const { ${name}: Class, Unmarked } = await import('${pathToFileURL(pathOf(`${name}.mjs`))}');
        const { serializer } = await import('satsuma');
        const { decorated, bare, later } = serializer.load(Class, '{"decorated":{},"bare":{},"later":{}}');
        const { other } = serializer.load(Unmarked, '{"other":{}}');
        console.log([decorated, bare, later, other].map((each) => each.constructor.name).join());`;
      const options = { cwd: project.folder, encoding: 'utf8', input: program } as const;
      const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], options);
      expect(stderr + stdout).to.equal(name === 'A' ? 'B,B,LaterA,Last\n' : 'A,A,LaterB,Last\n');
    }
  });

  it("does not bring back an erased field over what a base's constructor set", async () => {
    const source = `
import { Serialize } from 'satsuma';
class Base { constructor(values?: object) { Object.assign(this, values); } }
@Serialize()
export class User extends Base { born!: Date; }`;
    const project = projectWith({ 'user.ts': source }, { target: 'ES2021' });
    await project.annotate();
    const { User } = project.compile()('user');
    const text = project.require('satsuma').serializer.save(new User({ born: new Date(0) }));
    expect(text).to.equal('{"born":"1970-01-01T00:00:00.000Z"}');
  });
});
