// What legacy decorators cannot do.
import { Serialize } from 'satsuma';

// @ts-expect-error On a class they need the parentheses.
@Serialize
export class Bare {
  name = '';
}
