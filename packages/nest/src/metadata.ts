/** The part of reflect-metadata, which Nest loads, that is used here. */
interface Metadata {
  getMetadata(key: unknown, target: object, member?: string): unknown;
  defineMetadata(key: unknown, value: unknown, target: object): void;
}

const metadata = Reflect as unknown as Metadata;

/** What a decorator recorded on a class, a prototype or a method, or on one that it inherits from. */
export function readMetadata<Value>(
  key: unknown,
  target: object,
  member?: string,
): Value | undefined {
  return metadata.getMetadata(key, target, member) as Value | undefined;
}

/** Records a value as a decorator would. */
export function writeMetadata(key: unknown, value: unknown, target: object): void {
  metadata.defineMetadata(key, value, target);
}
