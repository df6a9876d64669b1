import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { LoadPipe } from './load.pipe';
import { Returns } from './save.interceptor';
import { NewUser, User, UserQuery } from './user';
import { UsersService } from './users.service';

@Controller()
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Post('users')
  @Returns(User)
  add(@Body() body: NewUser) {
    return this.users.add(body);
  }

  @Post('users/batch')
  @Returns([User])
  async addMany(@Body(new LoadPipe([NewUser])) body: NewUser[]) {
    const added: User[] = [];
    for (const user of body) added.push(await this.users.add(user));
    return added;
  }

  @Get('users')
  @Returns([User])
  list(@Query() query: UserQuery) {
    return this.users.list(query);
  }

  @Get('users/:id')
  @Returns(User)
  get(@Param('id') id: number) {
    return this.users.get(id);
  }

  // A real application puts a guard on this route.
  @Get('admin/users/:id')
  @Returns(User, { groups: ['admin'] })
  getInFull(@Param('id') id: number) {
    return this.users.get(id);
  }
}
