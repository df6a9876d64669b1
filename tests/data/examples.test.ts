import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile, dialects } from '../core/support';

function printedBy(example: string, options: Parameters<typeof compile>[1]) {
  const main = readFileSync(join(__dirname, '../../examples', example), 'utf8');
  const lines: string[] = [];
  const { log } = console;
  console.log = (text) => lines.push(...text.split('\n'));
  try {
    compile({ main }, options)('main');
  } finally {
    console.log = log;
  }
  return lines;
}

for (const [dialect, options] of Object.entries(dialects)) {
  describe(`the examples, with ${dialect} decorators`, () => {
    it('webhooks.ts reads the feed, and saves the unknown event back whole', () => {
      expect(printedBy('webhooks.ts', options)).to.deep.equal([
        '1250 cents by card from Oslo',
        '400 cents by other from somewhere',
        'refund of pay_7: no reason given',
        'kept for later: {"type":"dispute.opened","data":{"case":9007199254740993,"evidence":{"due":null}},"id":"evt_4"}',
        '$[0].data.amount_cents: Expected at least 0, found -5',
      ]);
    });

    it('patch.ts applies a good body, and nothing of a bad one', () => {
      const patched = '200 {"id":7,"display_name":"Ada L.","bio":null,"topics":["maths"]}';
      expect(printedBy('patch.ts', options)).to.deep.equal([
        patched,
        '400',
        '  $.id: The key "id" is unknown',
        '  $.display_name: Expected at least 1 character, found 0',
        '  $.email: Expected an email address, found other text',
        '  $.is_admin: The key "is_admin" is unknown',
        patched,
      ]);
    });
  });
}
