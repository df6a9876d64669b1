import { expect } from 'chai';
import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { TestProject } from '../frameworks/test-project';
import { projectWith } from './support';

const MODEL = `import { Serialize } from 'satsuma';\n@Serialize() export class A { a!: Date }\n`;
const withModel = (files = {}, packages?: Record<string, string>) =>
  projectWith({ 'a.ts': MODEL, ...files }, { lib: ['ES5'] }, packages);

async function expectRefusal(project: TestProject, words: string, ...args: string[]) {
  const before = readdirSync(project.folder);
  const { code, problems } = await project.annotate(...args);
  expect(problems).to.include(words).and.include('No file was changed.');
  expect(code).to.equal(1);
  expect(project.read('a.ts')).to.equal(MODEL);
  expect(readdirSync(project.folder)).to.deep.equal(before);
}

describe('annotate, given bad input', () => {
  it('explains a wrong command line, and has help', async () => {
    const project = withModel();
    expect(await project.annotate('--chek')).to.include({ code: 2 });
    expect((await project.annotate('--from', 'zod')).problems).to.include('class-transformer');
    expect((await project.annotate('--help')).notes).to.include('Usage: satsuma annotate');
  });

  it('refuses a missing file or tsconfig.json', async () => {
    const project = withModel({ 'notes/readme.md': '' });
    await expectRefusal(project, 'no file or folder b.ts', 'b.ts');
    await expectRefusal(project, 'holds no source', 'notes');
    await expectRefusal(project, 'no file other.json', '--project', 'other.json');
    rmSync(join(project.folder, 'tsconfig.json'));
    await expectRefusal(project, 'No tsconfig.json');
  });

  it('refuses a broken tsconfig.json', async () => {
    await expectRefusal(
      withModel({ 'tsconfig.json': '{ "compilerOptions": ' }),
      'tsconfig.json(1,',
    );
    await expectRefusal(withModel({ 'tsconfig.json': '{ "extends": "./gone" }' }), 'gone');
  });

  it('asks which project is meant when tsconfig.json only refers to others', async () => {
    const config = '{ "files": [], "references": [{ "path": "app" }] }';
    await expectRefusal(withModel({ 'tsconfig.json': config }), 'name one with --project');
  });

  it('refuses a syntax error in any file', async () => {
    await expectRefusal(withModel({ 'b.ts': 'class {{' }), 'b.ts(1,');
  });

  it('refuses a TypeScript that is missing, too old or too new', async () => {
    await expectRefusal(withModel({}, {}), 'TypeScript is not installed');
    for (const version of ['5.3.3', '7.0.0']) {
      const files = { 'node_modules/typescript/package.json': JSON.stringify({ version }) };
      await expectRefusal(withModel(files, {}), `5.4 to 6, and the project has ${version}`);
    }
  });

  it('changes no file if one of them cannot be written back', async () => {
    const latin1 = Buffer.from(`${MODEL}// ${'a long comment '.repeat(20)} café`, 'latin1');
    await expectRefusal(withModel({ 'b.ts': latin1 }), 'b.ts is not valid UTF-8');
    const project = withModel({ 'b.ts': MODEL });
    chmodSync(join(project.folder, 'b.ts'), 0o444);
    await expectRefusal(project, 'b.ts is read-only');
  });
});
