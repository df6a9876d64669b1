/** Words that mean something else where the name of a type or an enum's value stands. */
export const KEYWORDS: readonly string[] = `
  bool bytes double fixed32 fixed64 float int32 int64 sfixed32 sfixed64 sint32 sint64 string uint32
  uint64 enum extend extensions google group map message oneof option optional repeated required
  reserved`
  .trim()
  .split(/\s+/);

/** The nearest thing to `text` that a `.proto` file takes as a name. */
export function identifier(text: string): string {
  const name = text.replace(/\W/g, '_');
  return /^[A-Za-z]/.test(name) ? name : 'x' + name;
}

/** `order_status` as `OrderStatus`, which is how protoc names the entries of a map. */
export function pascalCase(name: string): string {
  return name.replace(/(?:^|_+)(.?)/g, (_, letter: string) => letter.toUpperCase());
}

/** protoc takes two fields, or two values of an enum, for the same if this is the same. */
export function withoutStyle(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}

/** Hands out names that differ within one scope. Names are not on the wire, so any will do. */
export class Scope {
  private readonly taken: Set<string>;

  /** @param fold Two names clash if it gives the same for both. */
  constructor(
    reserved: readonly string[] = [],
    private readonly fold = (name: string): string => name,
  ) {
    this.taken = new Set(reserved.map(fold));
  }

  /** The first of the wishes that is free and is accepted, or else the last with a number added. */
  claim(wishes: readonly string[], accepts: (name: string) => boolean = () => true): string {
    const names = wishes.map(identifier);
    const isFree = (name: string): boolean => !this.taken.has(this.fold(name)) && accepts(name);
    let name = names.find(isFree) ?? names.at(-1)!;
    for (let count = 2; !isFree(name); count++) name = `${names.at(-1)}${count}`;
    this.taken.add(this.fold(name));
    return name;
  }
}
