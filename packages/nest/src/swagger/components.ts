import type { JsonSchema } from '@satsuma/schema';
import { copyOf, freeName, linksIn, namesReachedFrom, SCHEMAS } from './openapi';
import type { View } from './view';

/** The named schemas of the finished document. Views that agree on a schema share it. */
export class Components {
  readonly schemas = new Map<string, JsonSchema>();
  private readonly namesByContent = new Map<string, string>();

  /** Adds the schemas that a part of the document refers to, and points its references at them. */
  link(part: unknown, view: View): void {
    for (const { name, pointAt } of linksIn(part)) pointAt(SCHEMAS + this.add(name, view));
  }

  /** Adds one schema of a view. The first to ask for a name gets it without a suffix. */
  add(name: string, view: View): string {
    const schema = view.schemas.get(name);
    if (!schema) return name;
    const reached = [name, ...namesReachedFrom(schema, view.schemas)];
    const content = JSON.stringify(reached.map((one) => [one, view.schemas.get(one)]));
    let final = this.namesByContent.get(content);
    if (final === undefined) {
      final = freeName(this.schemas.has(name) ? name + view.suffix : name, this.schemas);
      const copy = copyOf(schema);
      this.namesByContent.set(content, final);
      this.schemas.set(final, copy);
      this.link(copy, view);
    }
    return final;
  }
}
