import { Injectable, UnauthorizedException } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { User } from '../users/user.entity';
import { UsersService } from '../users/users.service';
import { LoginDto, Session } from './session.dto';

@Injectable()
export class SessionsService {
  private readonly userIds = new Map<string, number>();

  constructor(private readonly users: UsersService) {}

  async open({ email, password }: LoginDto): Promise<Session> {
    const user = await this.users.findByLogin(email, password);
    if (!user) throw new UnauthorizedException();
    const token = randomUUID();
    this.userIds.set(token, user.id);
    return { token, user };
  }

  userOf(token: string): Promise<User> {
    const id = this.userIds.get(token);
    if (id === undefined) throw new UnauthorizedException();
    return this.users.get(id);
  }
}
