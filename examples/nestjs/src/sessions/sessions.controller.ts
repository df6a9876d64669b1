import { Body, Controller, Post, SerializeOptions } from '@nestjs/common';
import { ApiCreatedResponse } from '@nestjs/swagger';
import { LoginDto, Session } from './session.dto';
import { SessionsService } from './sessions.service';

@Controller('sessions')
export class SessionsController {
  constructor(private readonly sessions: SessionsService) {}

  @Post()
  @SerializeOptions({ groups: ['owner'] })
  @ApiCreatedResponse({ type: Session })
  open(@Body() login: LoginDto) {
    return this.sessions.open(login);
  }
}
