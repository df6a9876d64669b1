import { validate } from '@readme/openapi-parser';
import { expect } from 'chai';
import { ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { annotate, edit, exampleIn, HOMES, root, start, twinIn } from './nest-apps';
import { checkerOf, operationOf } from './nest-openapi';
import { Answer, PASSWORD, REQUESTS, sendAll, steady } from './nest-requests';

/** Each request that is answered otherwise after the move: the new message, and the guide's row. */
const DIFFERENCES: Record<string, [message: RegExp, row: string]> = {
  'an array for a body': [/^Expected an object/, 'an array where a class is expected'],
  'a number for a title': [/^title: Expected a string/, 'a value of the wrong type'],
  'a time with no offset': [/^publishedAt must be a Date/, 'a time with no offset'],
};

/** The edits that docs/nestjs.md lists, after `satsuma annotate`. */
function finishTheMove(folder: string) {
  const noTransform: [RegExp, string] = [/import .* from 'class-transformer';\n/, ''];
  edit(
    folder,
    'main.ts',
    [/^/, "import { swaggerDocument, transformerPackage } from 'satsuma/nest';\n"],
    ['app.useGlobalPipes(', 'const satsuma = { transformerPackage: transformerPackage() };\n$&'],
    ['new ValidationPipe({', '$& ...satsuma,'],
    ['app.get(Reflector)', '$&, satsuma'],
    ['SwaggerModule.createDocument', 'swaggerDocument'],
  );
  edit(folder, 'users/user.dto.ts', noTransform, [
    /(@Serialize\(String\)\s*)?@Transform.*(\s*@IsEmail\(\))\s*(@Serialize\(String\))?/,
    '@Serialize(t.custom({ as: String, save: (text: string) => text, load: (text) => text.trim().toLowerCase() }))$2',
  ]);
  edit(folder, 'articles/article.dto.ts', noTransform, [/@Transform.*/, '']);
}

for (const [version, home] of Object.entries(HOMES)) {
  describe(`Nest ${version}`, () => {
    const servers: ChildProcess[] = [];
    let original: Map<string, Answer>;

    async function visit(folder: string) {
      const { url, server } = await start(folder);
      servers.push(server);
      const answers = await sendAll(url);
      return { answers, document: (await (await fetch(`${url}/docs-json`)).json()) as any };
    }

    before(async () => (original = (await visit(twinIn(home))).answers));
    after(() => servers.forEach((server) => server.kill()));

    it('is the version that is installed', () => {
      const installed = readFileSync(
        join(home, 'node_modules/@nestjs/common/package.json'),
        'utf8',
      );
      expect(JSON.parse(installed).version).to.match(new RegExp(`^${version}\\.`));
    });

    it('gives the expected statuses with class-transformer', () => {
      const statuses = REQUESTS.map(([name]) => [name, original.get(name)!.status]);
      expect(statuses).to.deep.equal(REQUESTS.map(([name, , status]) => [name, status]));
    });

    function movedTwin() {
      const folder = twinIn(home, 'moved');
      const { status, output } = annotate(folder, '--from', 'class-transformer');
      expect(output.match(/\S+:\d+.*@Transform/g), output).to.have.length(2);
      expect(status).to.equal(1);
      finishTheMove(folder);
      expect(annotate(folder, '--check')).to.include({ status: 0 });
      return folder;
    }

    for (const [title, build] of [
      ['the twin, once it has moved', movedTwin],
      ['the example', () => exampleIn(home)],
    ] as const) {
      describe(title, () => {
        let answers: Map<string, Answer>;
        let document: any;

        before(async () => ({ answers, document } = await visit(build())));

        for (const [name] of REQUESTS.filter(([name]) => !(name in DIFFERENCES))) {
          it(`answers ${name} as class-transformer does`, () => {
            expect(steady(answers.get(name)!)).to.deep.equal(steady(original.get(name)!));
          });
        }

        for (const [name, [message, row]] of Object.entries(DIFFERENCES)) {
          it(`refuses ${name}, as the guide says`, () => {
            const { status, body } = answers.get(name)!;
            expect(status).to.equal(400);
            expect(body.message.join()).to.match(message);
            expect(readFileSync(join(root, 'docs/nestjs.md'), 'utf8')).to.include(`| ${row}`);
          });
        }

        it('sends no secret, hint or stack', () => {
          const all = [...answers.values()].map(({ text }) => text).join('\n');
          expect(all).not.to.include(PASSWORD);
          expect(all).not.to.match(/scrypt|"password"|"spamScore"/);
          expect(all).not.to.match(/hint|@Serialize|\bt\.\w+\(|coerce|stack|\.js:\d/);
        });

        it('has a valid OpenAPI document', async () => {
          expect(await validate(structuredClone(document))).to.deep.include({
            valid: true,
            warnings: [],
          });
        });

        it('takes and sends only what the document shows', () => {
          const complaintsAbout = checkerOf(document);
          const successes = REQUESTS.filter(([name]) => answers.get(name)!.status < 300);
          expect(successes.length).to.be.above(15);
          for (const [name, line, , sent] of successes) {
            const { status, body } = answers.get(name)!;
            const { requestBody, responses, parameters } = operationOf(document, line);
            if (sent) expect(complaintsAbout(requestBody, sent), name).to.equal('');
            if (body) expect(complaintsAbout(responses[status], body), name).to.equal('');
            const keys = [...new URLSearchParams(line.split('?')[1]).keys()];
            expect(
              parameters.map((one: any) => one.name),
              name,
            ).to.include.members(keys);
          }
        });

        it('shows on each route no more than is sent there', () => {
          const keysOf = ({ content }: any) => {
            const name = content['application/json'].schema.$ref.split('/').at(-1);
            return document.components.schemas[name].properties;
          };
          const shown = (line: string) => keysOf(operationOf(document, line).responses[200]);
          expect(shown('GET /users/1')).to.have.all.keys(answers.get('a user with articles')!.body);
          expect(shown('GET /users/me')).to.have.all.keys({
            ...answers.get('the own user')!.body,
            articles: [],
          });
          expect(keysOf(operationOf(document, 'PATCH /users/me').requestBody)).to.have.all.keys(
            'display_name',
            'bio',
            'address',
          );
          expect(shown('GET /users/1').display_name.description).to.equal(
            'Shown beside each article',
          );
        });
      });
    }
  });
}
