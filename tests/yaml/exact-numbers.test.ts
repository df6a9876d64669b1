import { Serializer, t } from '@satsuma/core';
import { YamlArchive } from '@satsuma/yaml';
import { expect } from 'chai';

const digits = t.custom<string>({
  write: (writer, text) => writer.writeNumberText(text),
  read: (reader) => reader.readNumberText(),
});

describe('a YAML number that JSON would spell otherwise', () => {
  it('keeps every digit as text', () => {
    const text = '[+0.12345678901234567890123, -.12345678901234567890123, 007.50, 5., 1.e3, 0x1f]';
    expect(new Serializer(new YamlArchive()).load([digits], text)).to.deep.equal([
      '0.12345678901234567890123',
      '-0.12345678901234567890123',
      '7.50',
      '5',
      '1e3',
      '31',
    ]);
  });
});
