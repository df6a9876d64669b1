import { ErrorCode, PlainArchive, Serializer, t, Type } from '@satsuma/all';
import { expect } from 'chai';
import { documentOf, expectSame, roundTrip } from '../core/support';
import { refusal } from '../support/refusal';

type AnySerializer = Serializer<any, any>;

export { documentOf, json, loadData, make } from '../core/support';

/** What a value is saved as, read back as plain data. */
export const dataOf = (serializer: AnySerializer, value: unknown, type: Type, options = {}) =>
  new Serializer(serializer.archive).load(t.any, serializer.save(value, type, options));

/** Checks that a value comes back through `load`, `tryLoad` and `clone`, and with `references`. */
export function keeps(serializer: AnySerializer, type: Type, value: unknown, data?: unknown) {
  if (data !== undefined) expect(dataOf(serializer, value, type)).to.deep.equal(data);
  const sharing = new Serializer(serializer.archive, { ...serializer.options, references: true });
  for (const one of [serializer, sharing]) {
    roundTrip(one, value, type);
    const result = one.tryLoad(type, one.save(value, type));
    expectSame(result.ok ? result.value : result.issues, value);
    expectSame(one.clone(value, type), value);
  }
}

/** Checks the issues of `tryLoad`, each as `code path`, and that `load` throws the first. */
export function refuses(serializer: AnySerializer, type: Type, data: unknown, ...wanted: string[]) {
  const document = documentOf(serializer, data);
  const result = serializer.tryLoad(type, document);
  const issues = result.ok ? [] : result.issues;
  expect(issues.map(({ code, path }) => `${code} ${path}`)).to.deep.equal(wanted);
  const [code, path] = wanted[0].split(' ');
  return refusal(() => serializer.load(type, document), { code: code as ErrorCode, path });
}

/** Checks that a type is refused on first use, in words that name the cause. */
export function refusesType(type: Type, message: string | RegExp) {
  refusal(() => new Serializer(new PlainArchive()).load(type, {}), { code: 'annotation', message });
}
