// What legacy decorators cannot do.
import { DontSerialize, Serialize } from 'satsuma';

// @ts-expect-error On a class they need the parentheses.
@Serialize
export class Bare {
  name = '';
}

export class Login {
  constructor(
    // @ts-expect-error A parameter cannot be decorated.
    @Serialize(String) readonly name: string,
    // @ts-expect-error Nor left out.
    @DontSerialize readonly password: string,
  ) {}
}
