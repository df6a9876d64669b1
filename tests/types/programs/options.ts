// The options of members and classes, and the types that their callbacks get.
import { AfterLoad, annotate, BeforeSave, DontSerialize, Key, Serialize, t } from 'satsuma';
import { typeOf } from './same';

class Line {
  quantity = 1;
}

export class Callbacks {
  @Serialize(String, { omitIf: (note) => note.length === 0 }) note = '';
  @Serialize([Line], { filter: (line) => line.quantity > 0 }) lines: Line[] = [];
  @Serialize(t.optional([Line]), { filter: (line) => line.quantity > 0 }) more?: Line[];
  @Serialize(t.set(Line), { filter: (line) => line.quantity > 0 }) set = new Set<Line>();
  @Serialize(t.map(String, Line), { filter: (line) => line.quantity > 0 }) map = new Map<
    string,
    Line
  >();
  @Serialize(t.record(Line), { filter: (line) => line.quantity > 0 }) record: Record<string, Line> =
    {};
  @Serialize(t.any, { omitIf: (extra) => extra.size === 0 }) extra = { size: 0 };
  @Serialize([Line], { omitIf: (lines) => lines.length === 0 }) private own: Line[] = [];

  @Serialize({ omitIf: (count) => count < 1 }) count = 0;
  @Serialize({ omitIf: (title) => !title?.trim() }) title?: string;
  @Serialize({ filter: (tag) => tag.startsWith('a'), groups: ['admin'] }) tags: string[] = [];
  @Serialize(undefined, { omitIf: (text) => text.length === 0 }) text = '';
  @Serialize({ omitIf: (secret: string) => secret === '' }) private secret = '';
  @Serialize({ omitIf: (total) => total < 1 }) get total() {
    return this.own.length + this.secret.length;
  }

  @Serialize(Line, { flatten: true }) line = new Line();
  @Serialize({ rest: true }) rest: Record<string, unknown> = {};
  @Serialize({ required: true }) name = '';

  // @ts-expect-error A Line has no price.
  @Serialize([Line], { filter: (line) => line.price > 0 }) priced: Line[] = [];
  // @ts-expect-error A number has no length.
  @Serialize({ omitIf: (size) => size.length === 0 }) size = 0;
  // @ts-expect-error Unknown option.
  @Serialize(String, { optional: true }) a = '';
  // @ts-expect-error Unknown option.
  @Serialize({ optional: true }) b = '';
  // @ts-expect-error An option of classes.
  @Serialize({ tag: 'c' }) c = '';
  // @ts-expect-error Unknown option.
  @Key('D', { alias: 'd' }) d = '';

  @BeforeSave prepare() {}
  @AfterLoad() private index() {}
}

// A decorator may be made once and used on many members.
const Text = Serialize(String, { omitIf: (text) => text.length === 0 });
const Private = Serialize({ groups: ['admin'] });
const Strict = Serialize({ unknownKeys: 'error' });

@Strict
export class Reuse {
  @Text name = '';
  @Private age = 0;
  // @ts-expect-error A number is not a string.
  @Text size = 0;
}

@Serialize({
  fields: 'marked',
  naming: (name) => name.toUpperCase(),
  args: { amount: BigInt, currency: String },
  members: {
    parts: [() => Money],
    lines: { type: [Line], key: 'items', filter: (line) => line.quantity > 0 },
    note: { omitIf: (note) => note.length === 0 },
    secret: { type: String, omitIf: (secret: string) => secret === '' },
  },
})
export class Money {
  parts: Money[] = [];
  lines: Line[] = [];
  note = '';
  private secret = '';
  private constructor(
    readonly amount: bigint,
    readonly currency: string,
  ) {}
  toString() {
    return this.secret;
  }
}

typeOf(annotate(Line, { members: { quantity: { type: t.int, omitIf: (count) => count < 1 } } })).is<
  typeof Line
>(true);

@Serialize()
class UserV1 {
  name = '';
}

@Serialize({
  version: 2,
  upgrade: {
    from: UserV1,
    convert: (old) => {
      typeOf(old).is<UserV1>(true);
      return Object.assign(new UserV2(), { names: [old.name] });
    },
  },
})
class UserV2 {
  names: string[] = [];
}

@Serialize({
  version: 3,
  upgrade: { from: () => UserV2, convert: (old) => new User(old.names[0]) },
})
export class User {
  constructor(public first = '') {}
}

// @ts-expect-error An upgrade must give the class itself.
@Serialize({ version: 2, upgrade: { from: UserV1, convert: (old) => ({ name: old.name }) } })
export class Person {
  names: string[] = [];
}

@DontSerialize
export class Connection {}

@DontSerialize()
export class Pool {
  private constructor() {}
}

// @ts-expect-error Unknown option.
@Serialize({ field: 'marked' })
export class Misspelt {}

// @ts-expect-error Unknown naming style.
@Serialize({ naming: 'SCREAMING' })
export class Loud {}

// @ts-expect-error An option of members.
@Serialize({ required: true })
export class Demanding {}

// @ts-expect-error A class takes no type.
@Serialize(String)
export class Typed {}

// @ts-expect-error @Key belongs on a member.
@Key('keyed')
export class Keyed {}

// @ts-expect-error Unknown option.
annotate(Line, { members: { quantity: { type: Number, optional: true } } });
