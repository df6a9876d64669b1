import { XmlElement, type XmlNode } from '@rgrove/parse-xml';
import { type ElementType, ENTRY, MOST_ANCHORS, trimSpace, TYPES } from '../layout';
import { localName, namespaceOf } from './names';

/** Throws the error for markup that stands for no value. */
export type Refuse = (reason: string, at: XmlNode) => never;

/** The layout's own attributes, and those that only speak to XML tools. */
const KNOWN_ATTRIBUTE = /^(type|key|escaped-key|anchor|ref|xml:(space|lang|base|id)|xmlns(:.*)?)$/;

const SCHEMA_INSTANCE = 'http://www.w3.org/2001/XMLSchema-instance';

const ANCHORS = new RegExp(`^\\d{1,15}( \\d{1,15}){0,${MOST_ANCHORS - 1}}$`);

/** Whether an element has its key in an attribute. */
export function hasKey({ attributes }: XmlElement): boolean {
  return 'key' in attributes || 'escaped-key' in attributes;
}

/** Refuses an attribute that would be lost or is malformed, and says whether `xsi:nil` is true. */
export function checkAttributes(element: XmlElement, refuse: Refuse): { isNil: boolean } {
  const { attributes, name, parent } = element;
  let isNil = false;
  for (const attribute in attributes) {
    if (KNOWN_ATTRIBUTE.test(attribute)) continue;
    const forSchema = isSchemaInstance(attribute, element) && localName(attribute);
    if (forSchema === 'nil') {
      const value = /^(?:(true|1)|false|0)$/.exec(trimSpace(attributes[attribute]));
      if (!value) return refuse('The attribute xsi:nil must be true or false', element);
      isNil ||= value[1] !== undefined;
    } else if (forSchema !== 'schemaLocation' && forSchema !== 'noNamespaceSchemaLocation') {
      const shown = JSON.stringify(attribute.slice(0, 100));
      refuse(`The attribute ${shown} would be lost. Write it as a child element.`, element);
    }
  }
  const { type, anchor, ref } = attributes;
  if (type !== undefined && !TYPES.includes(type as ElementType)) {
    refuse(
      `The attribute type must be one of ${TYPES.join(', ')}. Write data as a child element.`,
      element,
    );
  }
  if (anchor !== undefined && !ANCHORS.test(anchor)) {
    refuse(`The attribute anchor must hold from 1 to ${MOST_ANCHORS} whole numbers`, element);
  }
  if (ref !== undefined && (type !== undefined || isNil))
    refuse(`A ref cannot have ${isNil ? 'xsi:nil' : 'a type'}`, element);
  const isEntry = localName(name) === ENTRY && parent instanceof XmlElement;
  if (hasKey(element) && (!isEntry || ('key' in attributes && 'escaped-key' in attributes))) {
    refuse(`Only an <${ENTRY}> inside an object has a key, and only one`, element);
  }
  return { isNil };
}

/** The prefix is `xsi` by custom, and fragments often leave it undeclared. .NET writes `i`. */
function isSchemaInstance(attribute: string, element: XmlElement): boolean {
  if (attribute.startsWith('xsi:')) return true;
  return attribute.includes(':') && namespaceOf(attribute, element) === SCHEMA_INSTANCE;
}
