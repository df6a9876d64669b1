import { abridge, type Wording } from '../../base/error';
import { quote } from '../../base/wording';
import type { Tag } from '../../contract/annotations';
import { strangeTagWording } from '../../kernel/special-keys';

/** A tag, fit for a message. */
export function showTag(tag: Tag): string {
  return typeof tag === 'string' ? quote(tag) : String(tag);
}

/** The words for a tag that is missing, or is none of those that are allowed. */
export function unknownTagWording(
  tag: Tag | undefined,
  allowed: Iterable<Tag>,
  expected: string,
): Wording {
  const tags = abridge([...allowed].map(showTag).join(', '));
  const choice = tags ? `The allowed tags are ${tags}.` : 'No subclass has a tag.';
  if (tag === undefined)
    return [`The tag is missing, so it is not known which ${expected} this is. ${choice}`];
  const [reason, hint] = strangeTagWording(showTag(tag), expected, choice);
  return [reason, `${hint} To take unknown tags, give one subclass catchAll: true.`];
}
