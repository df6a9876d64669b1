import { DontSerialize, Key, Serialize, t } from 'satsuma';

const Email = t.refine(String, (text) => /^[^@\s]+@[^@\s]+$/.test(text), 'Expected an email');
const Password = t.refine(String, (text) => text.length >= 8, 'Expected 8 or more characters');
const Count = t.refine(t.int, (count) => count >= 0, 'Expected 0 or more');

@Serialize()
export class Address {
  @Serialize(String) city!: string;
  @Key('post_code') @Serialize(String) postCode!: string;
}

/** The body of a sign-up. */
@Serialize()
export class NewUser {
  @Serialize(String) name!: string;
  @Serialize(Email) email!: string;
  @Serialize(Password) password!: string;
  @Serialize([Address]) addresses: Address[] = [];
}

@Serialize()
export class User {
  id = 0;
  name = '';
  active = true;
  joined = new Date();
  @Serialize(String, { groups: ['admin'] }) email = '';
  @Serialize([Address], { groups: ['admin'] }) addresses: Address[] = [];
  @DontSerialize passwordHash = '';
}

/** The query string of a listing. */
@Serialize()
export class UserQuery {
  @Serialize(Count) limit = 20;
  @Serialize(t.optional(Boolean)) active?: boolean;
  @Serialize(t.optional(Date)) since?: Date;
}
