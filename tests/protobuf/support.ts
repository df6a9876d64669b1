import { annotate, MemberDeclaration, Serializer, Type } from '@satsuma/core';
import { ProtobufArchive, ProtoScalar } from '@satsuma/protobuf';

export const protobuf = new Serializer(new ProtobufArchive());

export const bytes = (hex: string) => Buffer.from(hex.replaceAll(' ', ''), 'hex');

export const hexOf = (data: Uint8Array) => Buffer.from(data).toString('hex');

/** A class whose one member is `value`, with ways to save and load that member alone. */
export function holder(type: Type, scalar?: ProtoScalar, number = 1, more?: MemberDeclaration) {
  class Holder {
    value: any;
  }
  const value = { type, meta: { proto: { number, scalar } }, ...more };
  annotate(Holder, { members: { value: value as MemberDeclaration } });
  return {
    Holder,
    save: (value: unknown) => hexOf(protobuf.save(Object.assign(new Holder(), { value }))),
    load: (hex: string) => protobuf.load(Holder, bytes(hex)).value,
  };
}
