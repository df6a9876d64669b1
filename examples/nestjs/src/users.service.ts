import { Injectable, NotFoundException } from '@nestjs/common';
import { randomBytes, scrypt } from 'node:crypto';
import { promisify } from 'node:util';
import { NewUser, User, UserQuery } from './user';

/** Keeps the users in memory. */
@Injectable()
export class UsersService {
  private readonly users: User[] = [];

  async add({ name, email, addresses, password }: NewUser): Promise<User> {
    const salt = randomBytes(16).toString('hex');
    const hash = (await promisify(scrypt)(password, salt, 32)) as Buffer;
    const user = Object.assign(new User(), { id: this.users.length + 1, name, email, addresses });
    user.passwordHash = `${salt}:${hash.toString('hex')}`;
    this.users.push(user);
    return user;
  }

  list({ limit, active, since }: UserQuery): User[] {
    return this.users
      .filter((user) => active === undefined || user.active === active)
      .filter((user) => since === undefined || user.joined >= since)
      .slice(0, limit);
  }

  get(id: number): User {
    const user = this.users.find((one) => one.id === id);
    if (!user) throw new NotFoundException();
    return user;
  }
}
