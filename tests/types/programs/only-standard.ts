// What only standard decorators can do.
import { AfterLoad, DontSerialize, Key, Serialize } from 'satsuma';

@Serialize
export class Account {
  @Serialize(Number) #balance = 0;
  @Key('pin') @Serialize({ omitIf: (pin) => pin.length === 0 }) accessor #pin = '';
  @DontSerialize #owner = '';
  // @ts-expect-error A #private field is checked too.
  @Serialize(String) #limit = 0;
  // @ts-expect-error So is a private one.
  @Serialize(String) private rate = 0;

  @AfterLoad audit() {
    return [this.#balance, this.#pin, this.#owner, this.#limit];
  }
  // @ts-expect-error A hook is called with no arguments.
  @AfterLoad deposit(amount: number) {
    this.#balance += amount;
  }
  // @ts-expect-error A hook belongs on a method.
  @AfterLoad loaded = false;
}

@Serialize
export abstract class Base<T> {
  abstract value: T;
}

@Serialize
export class Singleton {
  private constructor() {}
}
