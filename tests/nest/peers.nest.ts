import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const root = join(__dirname, '../..');

describe('the built satsuma/nest, without its optional peers', () => {
  let folder: string;
  const link = (name: string) =>
    symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  const outcomeOf = (code: string) => {
    const program = `try { const nest = require('satsuma/nest'); ${code}; console.log('ok') } catch (error) { console.log(error.message) }`;
    return execFileSync(process.execPath, ['-e', program], {
      cwd: folder,
      encoding: 'utf8',
    }).trim();
  };

  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'satsuma-nest-'));
    for (const part of ['package.json', 'dist']) {
      cpSync(join(root, part), join(folder, 'node_modules/satsuma', part), { recursive: true });
    }
    mkdirSync(join(folder, 'node_modules/@nestjs'));
    link('reflect-metadata');
  });

  after(() => rmSync(folder, { recursive: true }));

  it('names each package when it is first needed', () => {
    expect(outcomeOf('')).to.include('satsuma/nest needs the package @nestjs/common');
    ['@nestjs/common', 'rxjs'].forEach(link);
    expect(
      outcomeOf('new nest.LoadPipe(), new nest.SaveInterceptor(), nest.transformerPackage()'),
    ).to.equal('ok');
    expect(outcomeOf('nest.PartialType(class {})')).to.include('npm install @nestjs/mapped-types');
    expect(outcomeOf('nest.swaggerDocument()')).to.include('npm install @nestjs/swagger');
    link('@nestjs/mapped-types');
    expect(outcomeOf("nest.PartialType(require('satsuma').annotate(class {}, {}))")).to.equal('ok');
  });
});
