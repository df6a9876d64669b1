// The static types of bounds, derived types, fallbacks, flags, create and locals.
import {
  AfterLoad,
  BeforeSave,
  type Descriptor,
  type Infer,
  Key,
  Serialize,
  serializer,
  t,
} from 'satsuma';
import { typeOf } from './same';

class Address {
  city = '';
}
class User {
  readonly id: number = 0;
  name = '';
  nick?: string;
  address: Address | null = null;
  data: any;
  private secret = '';
  greet(): string {
    return this.secret;
  }
}
enum Access {
  Read = 1,
  Write = 2,
}
enum Color {
  Red = 'red',
  Blue = 'blue',
}
const text = '';

// Derived types
typeOf(serializer.load(t.pick(User, 'id', 'nick'), text)).is<{ id: number; nick?: string }>(true);
typeOf(serializer.load(t.omit(User, 'id', 'data', 'nick'), text)).is<{
  name: string;
  address: Address | null;
}>(true);
typeOf(serializer.load(t.partial(t.pick(User, 'id', 'data')), text)).is<{
  id?: number;
  data?: any;
}>(true);
typeOf(
  serializer.load(
    t.pick(
      t.partial(() => User),
      'name',
    ),
    text,
  ),
).is<{ name?: string }>(true);
typeOf(serializer.load(t.omit(t.object({ a: Number, b: t.optional(Date) }), 'a'), text)).is<{
  b?: Date | undefined;
}>(true);
typeOf(serializer.load(t.omit(Address), text)).is<{ city: string }>(true);
// @ts-expect-error There is no such member.
t.omit(User, 'pasword');
// @ts-expect-error A method is no member.
t.pick(User, 'greet');
// @ts-expect-error It was removed.
t.pick(t.omit(User, 'id'), 'id');

// Fallbacks
typeOf(serializer.load(t.fallback(Number, 0), text)).is<number>(true);
typeOf(serializer.load(t.fallback(Number, null), text)).is<number | null>(true);
typeOf(serializer.load(t.fallback(Date, undefined), text)).is<Date | undefined>(true);
typeOf(serializer.load(t.fallback(t.literal('a', 'b'), 'a'), text)).is<'a' | 'b'>(true);
typeOf(serializer.load(t.fallback(t.literal('a', 'b'), 'other'), text)).is<'a' | 'b' | 'other'>(
  true,
);
typeOf(serializer.load(t.fallback(t.enum(Color), Color.Red), text)).is<Color>(true);
typeOf(serializer.load(t.fallback([String], []), text)).is<string[]>(true);
typeOf(
  serializer.load(
    t.fallback([String], () => []),
    text,
  ),
).is<string[]>(true);
typeOf(
  serializer.load(
    t.fallback(Address, () => new Address()),
    text,
  ),
).is<Address>(true);
typeOf(
  serializer.load(
    t.fallback(Address, () => null),
    text,
  ),
).is<Address | null>(true);
typeOf(
  serializer.load(
    t.fallback(Number, () => 'none' as const),
    text,
  ),
).is<number | 'none'>(true);

// Flags, bounds, unions and errors
typeOf(serializer.load(t.enum(Access, { flags: true }), text)).is<Access>(true);
typeOf(
  serializer.load(t.enum({ A: 1, B: 2 } as const, { flags: true, by: 'value' }), text),
).is<number>(true);
typeOf(serializer.load(t.array(t.string({ max: 1 }), { min: 1 }), text)).is<string[]>(true);
typeOf(serializer.load(t.number({ above: 0 }), text)).is<number>(true);
typeOf([Address, Address].map(t.array)).is<Descriptor<Address[]>[]>(true);
typeOf([String, Number].map(t.array)).is<Descriptor<(string | number)[]>[]>(true);
// @ts-expect-error A length needs its name.
t.array(Number, 3);
// @ts-expect-error There is no such format.
t.string({ format: 'url' });
// @ts-expect-error Only numbers have it.
t.array(Number, { above: 1 });
typeOf(serializer.load(t.union(Address, t.object({ a: Number })), text)).is<
  Address | { a: number }
>(true);
typeOf(serializer.load(Error, text)).is<Error>(true);
typeOf(serializer.load(RangeError, text)).is<RangeError>(true);
typeOf(serializer.load(AggregateError, text)).is<AggregateError>(true);

const Patch = t.partial(t.omit(User, 'id'));

@Serialize({ nulls: 'absent', description: 'A change', deprecated: true })
export class Change {
  @Serialize(Patch) patch!: Infer<typeof Patch>;
  @Serialize(t.partial(User)) partial!: Partial<User>;
  @Serialize(t.pick(User, 'id', 'name')) brief!: Pick<User, 'id' | 'name'>;
  @Serialize([t.omit(Address)]) places!: Omit<Address, never>[];
  @Serialize(t.optional(t.pick(User, 'nick'))) nick?: { nick?: string };
  @Serialize(t.fallback(t.enum(Color), Color.Red)) color!: Color;
  @Serialize(t.fallback(t.enum(Color), 'unknown')) shade!: Color | 'unknown';
  @Serialize(t.fallback(Date, undefined)) at?: Date;
  @Serialize(t.fallback([String], () => [])) tags!: string[];
  @Serialize(t.enum(Access, { flags: true })) access!: Access;
  @Serialize(t.string({ min: 8 }), { loadOnly: true }) password!: string;
  @Serialize(Error) @Key(['last', 'error']) error!: Error;
  // @ts-expect-error The fallback is no Color.
  @Serialize(t.fallback(t.enum(Color), null)) strict!: Color;
  // @ts-expect-error The name is missing.
  @Serialize(t.pick(User, 'id')) more!: Pick<User, 'id' | 'name'>;
  // @ts-expect-error Any member may be missing.
  @Serialize(t.partial(Address)) whole!: { city: string };

  @AfterLoad check(locals?: { user: string }): void {
    void locals;
  }
  @BeforeSave stamp(locals: { now: Date }): void {
    void locals;
  }
}

@Serialize({
  create(members, locals) {
    typeOf(members.cents).is<bigint>(true);
    typeOf(locals).is<unknown>(true);
    // @ts-expect-error A method is no member.
    void members.format;
    return new Money(members);
  },
})
export class Money {
  @Serialize(BigInt) readonly cents: bigint;
  constructor(props: { cents: bigint }) {
    this.cents = props.cents;
  }
  format(): string {
    return '';
  }
}

@Serialize({ create: ({ code }, locals: { prefix: string }) => Sealed.of(locals.prefix + code) })
export class Sealed {
  @Serialize(String) readonly code: string;
  private constructor(code: string) {
    this.code = code;
  }
  static of(code: string): Sealed {
    return new Sealed(code);
  }
}

// @ts-expect-error It must give an instance.
@Serialize({ create: () => 'text' })
export class Careless {
  size = 0;
}

@Serialize({ wrap: 'data', tag: ['a', 1, true], catchAll: true })
export class Tagged {}

serializer.loadInto(new User(), text, { merge: true, locals: 1 });
// @ts-expect-error Only loadInto merges.
serializer.load(User, text, { merge: true });
