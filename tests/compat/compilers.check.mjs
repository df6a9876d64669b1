import { expect } from 'chai';
import { readHere, run } from './support.mjs';
import { RUNTIMES, sourceFolder, TSC, withEsbuild, withSwc, withTsc, withVite } from './tools.mjs';

/** `metadata` says whether its legacy decorators get `design:type`. */
const BUILDS = [
  ...Object.entries(TSC).map(([name, command]) => ({
    name,
    build: withTsc(command),
    metadata: true,
  })),
  {
    name: 'tsc 7 without useDefineForClassFields',
    build: withTsc(TSC['tsc 7']),
    metadata: true,
    defineFields: false,
  },
  { name: 'esbuild', build: withEsbuild() },
  { name: 'esbuild minified', build: withEsbuild({ minify: true }), minified: true },
  { name: 'esbuild without useDefineForClassFields', build: withEsbuild(), defineFields: false },
  { name: 'swc', build: withSwc, metadata: true },
  {
    name: 'swc without useDefineForClassFields',
    build: withSwc,
    metadata: true,
    defineFields: false,
  },
  { name: 'Vite', build: withVite, metadata: true, minified: true },
  { name: "Bun's own compiler", runtime: 'Bun', metadata: true },
  { name: "Deno's own compiler", runtime: 'Deno', metadata: true },
];

for (const { name, build, runtime, metadata, minified, defineFields } of BUILDS) {
  for (const legacy of [false, true]) {
    const title = `${name}, ${legacy ? 'legacy' : 'standard'} decorators`;
    const setup = {
      legacy,
      defineFields,
      entries: ['main', 'undeclared', ...(legacy ? [] : ['private'])],
    };
    const runtimes = runtime ? [runtime] : Object.keys(RUNTIMES);

    describe(title, () => {
      let folder;
      const outputOf = (entry, where = runtimes[0]) =>
        run([...RUNTIMES[where], build ? `out/${entry}.js` : `${entry}.ts`], folder);

      before(async () => {
        folder = sourceFolder(title, setup);
        await build?.(folder, setup);
      });

      for (const where of runtimes) {
        it(`gives the expected bytes on ${where}`, () => {
          expect(outputOf('main', where)).to.equal(readHere('expected.txt'));
        });
      }

      if (legacy && metadata) {
        it("takes a member's type from design:type", () => {
          expect(outputOf('undeclared')).to.equal('{"address":{"city":"Kagoshima"}}\n');
        });
      } else {
        it('names the member that needs a type', () => {
          const owner = minified ? '' : 'Parcel';
          expect(outputOf('undeclared'))
            .to.include(`${owner}.address`)
            .and.include('declares no type');
        });
      }

      if (!legacy) {
        it('saves and loads #private members', () => {
          expect(outputOf('private')).to.equal('shop 5 {"balance":5,"owner":"shop"}\n');
        });
      }
    });
  }
}
