import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import { compile } from './support';

const drawing = readFileSync(join(__dirname, '../../examples/drawing.ts'), 'utf8');

const intact = (archive: string) => [
  `${archive}: Polygon, Polygon, Circle`,
  '  one style for walls and roof: true',
  '  parents point at the group: true',
  '  a moved vertex moves both: true',
];

describe('examples/drawing.ts', () => {
  it('keeps identity in both formats, and opens a file from two versions ago', () => {
    const lines: string[] = [];
    const { log } = console;
    console.log = (...parts) => lines.push(format(...parts));
    try {
      compile({ drawing })('drawing');
    } finally {
      console.log = log;
    }
    expect(lines).to.deep.equal([
      ...intact('JSON'),
      ...intact('CBOR'),
      'Version 1 file: a Circle at 7, 6 with radius 1.5',
      '  its parent is the group: true',
    ]);
  });
});
