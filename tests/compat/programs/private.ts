// Standard decorators reach #private members.
import { Key, Serialize, serializer } from 'satsuma';

class Account {
  @Key('balance') @Serialize(Number) #balance = 0;
  @Key('owner') @Serialize(String) accessor #owner = '';

  toString() {
    return `${this.#owner} ${this.#balance}`;
  }
}

const account = serializer.load(Account, '{"balance":5,"owner":"shop"}');
console.log(String(account), serializer.save(account));
