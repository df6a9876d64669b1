import { expect } from 'chai';
import { Generator } from './generate';
import { LEGACY } from '../frameworks/test-project';
import { projectWith } from './support';

// For other models: SEED=7 npx mocha tests/annotate/generated.test.ts
const SEED = Number(process.env.SEED ?? 1);

Object.entries({ standard: {}, legacy: LEGACY }).forEach(([dialect, options], index) => {
  const seed = 2 * SEED + index;

  describe(`annotate on generated models, with ${dialect} decorators and the seed ${SEED}`, () => {
    const generator = new Generator(seed, 24, 4);
    const files = generator.files();
    const project = projectWith(files, options);
    const scene = { classes: {} as any, depth: 5 };
    const eachTry = (test: (Class: any, model: any) => void) => {
      for (const [name, model] of generator.models)
        for (let count = 0; count < 20; count++) test(scene.classes[name], model);
    };
    let json: any;

    before(async () => {
      expect((await project.annotate()).problems).to.equal('');
      const load = project.compile();
      // Whichever file is loaded first, the circles of imports must hold.
      const modules = Object.keys(files).map((name) => name.replace('.ts', ''));
      Object.assign(scene.classes, ...[modules[seed % modules.length], ...modules].map(load));
      const { Serializer, JsonArchive } = project.require('satsuma');
      json = new Serializer(new JsonArchive(), { guesses: 'error' });
    });

    it('gives the values back', () => {
      eachTry((Class, model) => {
        const { value, data } = model.sample(scene);
        const text = json.save(value, Class);
        expect(JSON.parse(text)).to.deep.equal(data);
        const loaded = json.load(Class, text);
        expect(loaded).to.be.instanceOf(Class).and.deep.equal(value);
      });
    });

    it('refuses data that is wrong at one place', () => {
      eachTry((Class, model) => {
        const text = JSON.stringify(model.wrong(scene));
        expect(json.tryLoad(Class, text).ok, `${Class.name} ${text}`).to.equal(false);
      });
    });

    it('changes nothing the second time', async () => {
      expect(await project.annotate()).to.include({ code: 0, notes: 'No file was changed.\n' });
    });
  });
});
