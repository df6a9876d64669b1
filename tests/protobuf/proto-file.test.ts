import { Serialize } from '@satsuma/core';
import { Proto, protoFile } from '@satsuma/protobuf';
import assert from 'node:assert/strict';
import { refusal } from '../support/refusal';
import { Awkward } from './awkward-names';
import { Card, Line } from './models';
import { parseProto } from './protobufjs';
import { protobuf } from './support';

// The golden files pin a whole file, and tests/interop gives the files to protoc.
describe('protoFile', () => {
  it("gives a subclass's name to the message that a place of that class holds", () => {
    const root = parseProto(protoFile(protobuf, Card));
    assert.equal(root.lookupType('Card').fields.card.type, 'CardFields');
    assert.deepEqual(Object.keys(root.lookupType('CardFields').fields), ['amount', 'last4']);
  });

  it('makes valid names that differ, and lets no key become anything else', () => {
    const root = parseProto(protoFile(protobuf, Awkward));
    const { fieldsArray, fields } = root.lookupType('Awkward');
    assert.equal(fieldsArray.length, 20);
    assert.equal(root.lookup('Injected'), null);
    assert.equal(fields.page.type, 'PageOfLine');
    assert.notEqual(fields.others.resolvedType, fields.lines.resolvedType);
    assert.ok(fields.strings.resolvedType);
  });

  it('takes a package and groups', () => {
    @Serialize()
    class User {
      @Proto(1) @Serialize(String, { groups: ['admin'] }) email!: string;
    }
    assert.equal(protoFile(protobuf, User), 'syntax = "proto3";\n\nmessage User {}\n');
    const text = protoFile(protobuf, User, { package: 'shop.v1', groups: ['admin'] });
    assert.equal(parseProto(text).lookupType('shop.v1.User').fields.email.id, 1);
    refusal(() => protoFile(protobuf, Line, { package: 'a; b' }), { code: 'usage' });
  });

  it('refuses what the archive refuses', () => {
    refusal(() => protoFile(protobuf, [Line]), { code: 'annotation', message: 'be a message' });
  });
});
