import { expect } from 'chai';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { projectWith, readHere, root, run, tarball, tool } from './support.mjs';
import { OLDEST_TSC, RUNTIMES } from './tools.mjs';

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const paths = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => path.replace('.', 'satsuma'));

const COMPARE_IMPORT_AND_REQUIRE = `
  import { createRequire } from 'node:module';
  const require = createRequire(import.meta.url);
  for (const path of ${JSON.stringify(paths)}) {
    const [imported, required] = [await import(path), require(path)];
    const names = Object.keys(required);
    console.log(path, names.length > 0 && names.every((name) => imported[name] === required[name]));
  }
`;

const PEERS = ['yaml', '@nestjs/common', '@nestjs/core', 'rxjs'].map(
  (name) => `${name}@${manifest.devDependencies[name]}`,
);

const SOURCES = {
  'a tarball': tarball,
  // This installs the last commit, not the working tree.
  'a git URL': () => `git+${pathToFileURL(root)}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  describe(`installed in an empty folder from ${name}`, () => {
    let folder;

    before(() => {
      folder = projectWith(source());
      const files = ['first-use.mts', 'first-use.cts'];
      for (const file of files)
        writeFileSync(join(folder, file), readHere('programs/first-use.ts'));
      run(
        [...OLDEST_TSC, '--strict', '--target', 'es2022', '--module', 'node16', ...files],
        folder,
      );
      writeFileSync(join(folder, 'paths.mjs'), COMPARE_IMPORT_AND_REQUIRE);
    });

    for (const [how, file] of Object.entries({
      import: 'first-use.mjs',
      require: 'first-use.cjs',
    })) {
      it(`runs a first program through ${how}`, () => {
        expect(run(['node', file], folder)).to.equal(
          '{"order_id":"0","placed":"1970-01-01T00:00:00.000Z","lines":[{"sku":"","quantity":1}]} true\n',
        );
      });
    }

    for (const [path, peer] of Object.entries({ yaml: 'yaml', nest: '@nestjs/common' })) {
      it(`says that satsuma/${path} needs ${peer}`, () => {
        const program = `try { require('satsuma/${path}') } catch (error) { console.log(error.code, error.message) }`;
        expect(run(['node', '--input-type=commonjs', '-e', program], folder))
          .to.match(/^usage /)
          .and.to.include(peer);
      });
    }

    it('has the satsuma command', () => {
      const satsuma = (...args) =>
        run([join(folder, 'node_modules/.bin/satsuma'), ...args], folder);
      expect(satsuma('--version')).to.include(manifest.version);
      writeFileSync(join(folder, 'in.json'), '{"a":[1,2]}');
      satsuma('convert', 'in.json', 'out.cbor');
      satsuma('convert', 'out.cbor', 'back.json');
      expect(JSON.parse(readFileSync(join(folder, 'back.json'), 'utf8'))).to.deep.equal({
        a: [1, 2],
      });
    });

    describe('with the optional peers', () => {
      before(() => run(['npm', 'install', '--no-audit', '--prefer-offline', ...PEERS], folder));

      for (const [where, runtime] of Object.entries(RUNTIMES)) {
        it(`gives import and require the same exports for every path on ${where}`, () => {
          const allowed = where === 'Deno' ? ['--allow-read', '--allow-env'] : [];
          expect(run([...runtime, ...allowed, 'paths.mjs'], folder)).to.equal(
            paths.map((path) => `${path} true\n`).join(''),
          );
        });
      }
    });
  });
}

describe('the tarball', () => {
  it('satisfies publint', () => {
    expect(run([tool('.bin/publint'), 'run', '--strict', tarball()], root)).to.include('All good');
  });

  it('satisfies attw', () => {
    expect(run([tool('.bin/attw'), tarball()], root)).to.include('No problems found');
  });
});
