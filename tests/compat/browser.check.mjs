import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { launchChromium } from './chromium.mjs';
import { env, readHere, root } from './support.mjs';
import { sourceFolder, withEsbuild } from './tools.mjs';

async function addressOf(server) {
  for await (const line of createInterface(server.stdout)) {
    const address = /http:\S+/.exec(line);
    if (address) return address[0];
  }
  throw new Error('The example ended without serving.');
}

describe('in Chromium', () => {
  let server, address, browser;

  before(async () => {
    // The documented command. It gets a process group of its own, so that it can be ended whole.
    server = spawn('npm', ['--prefix', 'examples/browser', 'start'], {
      cwd: root,
      env: { ...env, PORT: '0' },
      detached: true,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    address = await addressOf(server);
    browser = await launchChromium();
  });

  after(async () => {
    if (server.exitCode === null) process.kill(-server.pid);
    await browser?.close();
  });

  it('the model gives the same bytes as everywhere else', async () => {
    const setup = { legacy: false, entries: ['main'] };
    const folder = sourceFolder('chromium', setup);
    await withEsbuild({ minify: true, format: 'iife' })(folder, setup);
    const page = await browser.newPage();
    await page.evaluate(
      'printed = ""; console.log = (...parts) => (printed += parts.join(" ") + "\\n"); 0',
    );
    await page.addScriptTag({ content: readFileSync(join(folder, 'out/main.js'), 'utf8') });
    expect(await page.evaluate('printed')).to.equal(readHere('expected.txt'));
  });

  for (const [path, blocked] of [
    ['/', []],
    ['/strict', ['eval']],
  ]) {
    describe(`the example at ${path}`, () => {
      let page, errors;
      const editor = () => page.getByLabel('JSON');
      const saved = async () => JSON.parse(await editor().inputValue());
      const issues = () => page.locator('#issues li').allTextContents();
      const cborSize = async () => Number(await page.textContent('#cbor-size'));
      const editJson = async (edit) => editor().fill(edit(await editor().inputValue()));

      beforeEach(async () => {
        errors = [];
        page = await browser.newPage();
        page.on('pageerror', (error) => errors.push(error.message));
        await page.addInitScript(
          'blocked = []; addEventListener("securitypolicyviolation", (event) => blocked.push(event.blockedURI))',
        );
        await page.goto(address + path);
      });

      afterEach(async () => {
        await page.close();
        expect(errors).to.deep.equal([]);
      });

      it('saves what is typed into the form', async () => {
        const before = await cborSize();
        await page.getByLabel('Customer').fill('Corner Shop €');
        expect(await cborSize()).to.equal(before + Buffer.byteLength(' €'));
        await page.getByLabel('Remove the line').first().click();
        await page.getByText('Add a line').click();
        expect(await saved()).to.deep.equal({
          order_id: '9007199254740993',
          customer: 'Corner Shop €',
          placed: '2024-03-10T00:00:00.000Z',
          status: 'Open',
          lines: [
            { sku: 'marmalade', quantity: 12, price: 4.25 },
            { sku: '', quantity: 1, price: 0 },
          ],
        });
        // Under the policy the library tries to generate code once, and then does without.
        expect(await page.evaluate('blocked')).to.deep.equal(blocked);
      });

      it('loads what is typed as JSON', async () => {
        await editJson((text) => text.replace('"quantity": 3', '"quantity": 4'));
        expect(await page.getByLabel('Quantity').first().inputValue()).to.equal('4');
        expect(await page.textContent('#total')).to.equal('€101.00');
      });

      it('shows why a value cannot be saved, until it is mended', async () => {
        await page.getByLabel('Quantity').last().fill('0');
        expect((await issues()).join())
          .to.include('at least 1')
          .and.include('$.lines[1].quantity');
        await page.getByLabel('Quantity').last().fill('1');
        expect(await issues()).to.deep.equal([]);
      });

      it('shows every mismatch in the JSON', async () => {
        await editJson((text) => text.replace('"Corner Shop"', '7').replace('12.5', '"12.5"'));
        expect(await issues()).to.deep.equal([
          'Expected a string, found a number at $.customer (line 3, column 15)',
          'Expected a number, found a string. To load it from text, set coerce: true. At $.lines[0].price (line 10, column 16)',
        ]);
      });
    });
  }
});
