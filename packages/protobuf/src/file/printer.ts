import type { Enumeration, Field } from '../schema/field';
import type { Member, Message } from '../schema/message';
import { KEYWORDS, pascalCase, Scope, withoutStyle } from './names';

/** Writes the definitions of the messages and enums that one message leads to. */
export class Printer {
  /** Known once `definitions` has run. */
  usesTimestamp = false;
  private readonly messageNames = new Map<Message, string>();
  private readonly fieldNames = new Map<Field, string>();
  /** By their members, since two fields with one enum have a description each. */
  private readonly enums = new Map<string, [name: string, enumeration: Enumeration]>();
  /** Messages, enums and the values of enums all share the file's scope. */
  private readonly scope: Scope;

  constructor(root: Message) {
    const messages = [...reachedFrom(root)];
    const entries = messages.flatMap((message) => this.nameFields(message));
    this.scope = new Scope([...KEYWORDS, ...entries]);
    // A class's name goes to the message for a place of that class, before that of its members.
    const places = messages.filter(({ subtypes }) => subtypes.size > 0);
    for (const message of new Set([root, ...places, ...messages])) {
      const { name, subtype } = message;
      const wishes = subtype.token === undefined ? [name] : [name, `${name}Fields`];
      this.messageNames.set(message, this.scope.claim(wishes));
    }
  }

  definitions(): string[] {
    const messages = [...this.messageNames].map(([message, name]) => this.message(message, name));
    return [...messages, ...[...this.enums.values()].map((entry) => this.enumeration(...entry))];
  }

  /** Gives the names of the types that protoc will make for the message's maps. */
  private nameFields({ members, subtypes }: Message): string[] {
    const scope = new Scope(subtypes.size > 0 ? ['subtype'] : [], withoutStyle);
    const entries: string[] = [];
    for (const { key, field } of members.filter(({ field }) => field.kind === 'map')) {
      const entryOf = (name: string): string => `${pascalCase(name)}Entry`;
      const name = scope.claim([key], (free) => !members.some((one) => one.key === entryOf(free)));
      this.fieldNames.set(field, name);
      entries.push(entryOf(name));
    }
    for (const [key, field] of [
      ...members.map((one) => [one.key, one.field] as const),
      ...subtypes,
    ])
      if (!this.fieldNames.has(field)) this.fieldNames.set(field, scope.claim([key]));
    return entries;
  }

  private message({ members, subtypes, description, deprecated }: Message, name: string): string {
    const cases = [...subtypes.values()].map((field) => this.field({ field }));
    const body = [
      ...(deprecated ? ['option deprecated = true;'] : []),
      ...members.map((member) => this.field(member)),
      ...(cases.length > 0 ? [block('oneof subtype', cases)] : []),
    ];
    return comment(description) + block(`message ${name}`, body);
  }

  private field({ field, description, deprecated }: Partial<Member> & { field: Field }): string {
    const name = this.fieldNames.get(field)!;
    const label = field.presence === 'optional' || field.presence === 'null' ? 'optional ' : '';
    const options = deprecated ? ' [deprecated = true]' : '';
    const type = this.typeOf(field, name);
    return `${comment(description)}${label}${type} ${name} = ${field.number}${options};`;
  }

  private typeOf({ kind, item, message, enumeration, scalar }: Field, name: string): string {
    if (item) return `repeated ${this.typeOf(item, name)}`;
    if (kind === 'map')
      return `map<${message!.members.map(({ field }) => this.typeOf(field, name)).join(', ')}>`;
    if (kind === 'timestamp') {
      this.usesTimestamp = true;
      return 'google.protobuf.Timestamp';
    }
    if (!enumeration) return scalar ?? this.messageNames.get(message!)!;
    // An enum has no name at run time, so it is called after the first field that holds it.
    const key = JSON.stringify([...enumeration.numbers]);
    if (!this.enums.has(key)) {
      const wishes = [pascalCase(name), `${pascalCase(name)}Enum`];
      this.enums.set(key, [this.scope.claim(wishes), enumeration]);
    }
    return this.enums.get(key)![0];
  }

  private enumeration(name: string, { numbers, names }: Enumeration): string {
    const prefix = withoutStyle(name);
    // protoc compares the values of an enum without the enum's name before them.
    const bare = (value: string): string => {
      const whole = withoutStyle(value);
      return (whole.startsWith(prefix) && whole.slice(prefix.length)) || whole;
    };
    const taken = new Set<string>();
    const values = [...numbers]
      .sort(([, a], [, b]) => +(b === 0) - +(a === 0))
      .map(([wish, number]) => {
        const value = this.scope.claim([wish, `${name}_${wish}`], (free) => !taken.has(bare(free)));
        taken.add(bare(value));
        return `${value} = ${number};`;
      });
    const aliases = names.size < numbers.size ? ['option allow_alias = true;'] : [];
    return block(`enum ${name}`, [...aliases, ...values]);
  }
}

/** The messages that need a definition, which those of timestamps and of maps' entries do not. */
function reachedFrom(root: Message): Set<Message> {
  const messages = new Set([root]);
  const visit = ({ kind, item, message }: Field): void => {
    if (item) visit(item);
    else if (kind === 'map') visit(message!.members[1].field);
    else if (kind === 'message') messages.add(message!);
  };
  for (const { members, subtypes } of messages)
    [...members.map(({ field }) => field), ...subtypes.values()].forEach(visit);
  return messages;
}

function block(head: string, lines: readonly string[]): string {
  if (lines.length === 0) return `${head} {}`;
  return `${head} {\n${lines.join('\n').replace(/^/gm, '  ')}\n}`;
}

/** Each line is a comment of its own, so that no text can end one. */
function comment(text: string | undefined): string {
  const lines = text?.split(/\r\n|[\n\r\u2028\u2029]/) ?? [];
  return lines.map((line) => `// ${line.replace(/\p{Cc}/gu, ' ')}`.trimEnd() + '\n').join('');
}
