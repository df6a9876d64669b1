/** Any spelling of a key that starts with `$` and may be one of the references' own. */
const CANDIDATE = /"(?:\$(?:id|ref|values)"|\$?[a-z]{0,6}\\u00[2-7])/g;

const SPACE = /[ \t\n\r]*/.source;

/** After `"$id"`: its number, and then the end of the object, the start of `$values`, or a comma before another key. */
const ID = /* @__PURE__ */ new RegExp(
  `${SPACE}:${SPACE}"(\\d{1,9})"${SPACE}(?:(?=\\})|,${SPACE}(?:("\\$values"${SPACE}:)|(?=")))`,
  'y',
);
const REF = /* @__PURE__ */ new RegExp(`${SPACE}:${SPACE}"([1-9]\\d{0,8})"${SPACE}\\}`, 'y');

/**
 * The marks and references of a document in which they are spelled as we and .NET write them: each
 * `$id` first in its object and counting from 1, and each `$ref` after its `$id`. A search of the
 * text finds them, so the document need not be read twice.
 */
export class UsualReferences {
  /** By id, where its object starts. */
  readonly starts: number[] = [-1];
  /** By id, where its other keys start, or else its value under `$values`. */
  readonly contents: number[] = [-1];
  readonly hasValues: boolean[] = [false];

  /** Gives `undefined` for a document with any other spelling, which then needs the general index. */
  static find(text: string): UsualReferences | undefined {
    const found = new UsualReferences();
    for (CANDIDATE.lastIndex = 0; CANDIDATE.test(text);) {
      const end = CANDIDATE.lastIndex;
      const isId = text.startsWith('"$id"', end - 5);
      if (!isId && !text.startsWith('"$ref"', end - 6)) return undefined;
      let start = end - (isId ? 6 : 7);
      while (' \t\n\r'.includes(text[start] ?? '{')) start--;
      const pattern = isId ? ID : REF;
      pattern.lastIndex = end;
      const match = text[start] === '{' && pattern.exec(text);
      if (
        !match ||
        (isId ? match[1] !== String(found.starts.length) : +match[1] >= found.starts.length)
      )
        return undefined;
      CANDIDATE.lastIndex = pattern.lastIndex;
      if (!isId) continue;
      found.starts.push(start);
      found.contents.push(pattern.lastIndex);
      found.hasValues.push(match[2] !== undefined);
    }
    return found;
  }
}
