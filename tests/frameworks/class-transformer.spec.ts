import { expect } from 'chai';
import * as transformer from 'class-transformer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const guide = readFileSync(join(__dirname, '../../../docs/from-class-transformer.md'), 'utf8');
const typings = join(__dirname, '../node_modules/class-transformer/types/interfaces');
const unmentioned = (names: string[]) =>
  names.filter((name) => !new RegExp(`^\\| [^|]*\\b${name}\\b`, 'm').test(guide));

describe('the guide for moving from class-transformer', () => {
  it('has a row for each export', () => {
    expect(Object.keys(transformer)).to.include('plainToInstance');
    expect(unmentioned(Object.keys(transformer))).to.deep.equal([]);
  });

  it('has a row for each option', () => {
    const files = ['expose', 'exclude', 'transform', 'type']
      .map((name) => `decorator-options/${name}`)
      .concat('class-transformer');
    const options = files.flatMap((file) => {
      const text = readFileSync(join(typings, `${file}-options.interface.d.ts`), 'utf8');
      return text.match(/(?<=^ {4})\w+(?=\??:)/gm)!;
    });
    expect(options).to.include.members(['strategy', 'toPlainOnly', 'keepDiscriminatorProperty']);
    expect(unmentioned(options)).to.deep.equal([]);
  });
});
