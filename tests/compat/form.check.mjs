import { expect } from 'chai';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { launchChromium } from './chromium.mjs';
import { newFolder } from './support.mjs';

const page = (method, type) => `<!doctype html><meta charset="utf-8">
<form action="/order" method="${method}" enctype="${type}">
  <input name="customer"> <input name="nickname"> <textarea name="note"></textarea>
  <input name="address.city"> <input name="address[zip]">
  <input name="day" type="date"> <input name="at" type="datetime-local">
  <input name="tip" type="number" step="any"> <input name="guests" type="number">
  <input name="items[0].sku" value="tea"> <input name="items[0].quantity" type="number" value="2">
  <input name="items[1].sku" value="007"> <input name="items[1].quantity" type="number">
  <select name="sizes" multiple><option>1<option>2<option>3</select>
  <input name="extras[]" type="checkbox" value="card" id="card">
  <input name="extras[]" type="checkbox" value="ribbon">
  <input name="gift" type="hidden" value="0"> <input name="gift" type="checkbox" id="gift">
  <input name="news" type="hidden" value="0"> <input name="news" type="checkbox">
  <input name="speed" type="radio" value="slow"> <input name="speed" type="radio" value="fast" id="fast">
  <input name="photo" type="file">
  <button name="action" value="send">Send</button>
</form>`;

describe('a form that Chromium submits', () => {
  let server, browser, Order, forms, html, received;

  before(async () => {
    const installed = createRequire(join(newFolder('form'), 'index.js'));
    const { annotate, Serializer, t } = installed('satsuma');
    forms = new Serializer(new (installed('satsuma/form').FormArchive)());
    const item = t.object({ sku: String, quantity: t.optional(t.int) });
    Order = annotate(class Order {}, {
      members: {
        customer: String,
        nickname: String,
        note: String,
        address: t.object({ city: String, zip: String }),
        day: Date,
        at: t.date({ zone: 'utc' }),
        tip: Number,
        guests: t.optional(t.int),
        items: [item],
        sizes: t.set(t.int),
        extras: [String],
        gift: Boolean,
        news: Boolean,
        speed: t.literal('slow', 'fast'),
      },
    });

    server = createServer(async (request, response) => {
      if (request.url.startsWith('/order'))
        received = { url: request.url, headers: request.headers, body: await buffer(request) };
      response.setHeader('content-type', 'text/html').end(html);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launchChromium();
  });

  after(async () => {
    await browser?.close();
    server?.close();
  });

  const asFormData = ({ body, headers }) => new Response(body, { headers }).formData();
  const ways = [
    ['as a query', 'get', '', ({ url }) => url.slice(url.indexOf('?'))],
    ['as the text of a body', 'post', '', ({ body }) => body.toString()],
    ['as FormData', 'post', '', asFormData],
    ['in parts', 'post', 'multipart/form-data', asFormData],
  ];
  for (const [title, method, type, inputOf] of ways) {
    it(`loads ${title}`, async () => {
      html = page(method, type);
      const tab = await browser.newPage();
      await tab.goto(`http://127.0.0.1:${server.address().port}/`);
      const typed = {
        customer: 'Zoë & Søn + 100% 🚲',
        note: 'a=b\nc',
        'address.city': 'São Paulo',
        'address[zip]': '01310',
        day: '2024-03-10',
        at: '2024-03-10T08:30',
        tip: '1.50',
      };
      for (const [name, text] of Object.entries(typed)) await tab.fill(`[name="${name}"]`, text);
      await tab.selectOption('select', ['1', '3']);
      for (const id of ['#card', '#gift', '#fast']) await tab.check(id);
      await Promise.all([tab.waitForURL(/\/order/), tab.click('button')]);

      const order = forms.load(Order, await inputOf(received));
      expect(order).to.be.instanceOf(Order);
      expect({ ...order }).to.deep.equal({
        customer: typed.customer,
        nickname: '',
        note: 'a=b\r\nc',
        address: { city: 'São Paulo', zip: '01310' },
        day: new Date('2024-03-10'),
        at: new Date('2024-03-10T08:30Z'),
        tip: 1.5,
        items: [{ sku: 'tea', quantity: 2 }, { sku: '007' }],
        sizes: new Set([1, 3]),
        extras: ['card'],
        gift: true,
        news: false,
        speed: 'fast',
      });
      expect(forms.load(Order, String(forms.save(order)))).to.deep.equal(order);
    });
  }
});
