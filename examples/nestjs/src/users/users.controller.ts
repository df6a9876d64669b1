import {
  Body,
  Controller,
  Get,
  Param,
  ParseIntPipe,
  Patch,
  Post,
  SerializeOptions,
} from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse } from '@nestjs/swagger';
import { CurrentUser, SignedIn } from '../sessions/signed-in';
import { CreateUserDto, UpdateUserDto } from './user.dto';
import { User } from './user.entity';
import { UsersService } from './users.service';

@Controller('users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Post()
  @SerializeOptions({ groups: ['owner'] })
  @ApiCreatedResponse({ type: User })
  create(@Body() dto: CreateUserDto) {
    return this.users.create(dto);
  }

  @Get()
  @ApiOkResponse({ type: [User] })
  list() {
    return this.users.list();
  }

  @Get('me')
  @SignedIn()
  @SerializeOptions({ groups: ['owner'] })
  @ApiOkResponse({ type: User })
  me(@CurrentUser() user: User) {
    return user;
  }

  @Patch('me')
  @SignedIn()
  @SerializeOptions({ groups: ['owner'] })
  @ApiOkResponse({ type: User })
  update(@CurrentUser() user: User, @Body() changes: UpdateUserDto) {
    return this.users.update(user, changes);
  }

  @Get(':id')
  @ApiOkResponse({ type: User })
  get(@Param('id', ParseIntPipe) id: number) {
    return this.users.get(id, { withArticles: true });
  }
}
