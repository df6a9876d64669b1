import { ApiProperty, PickType } from '@nestjs/swagger';
import { CreateUserDto } from '../users/user.dto';
import { User } from '../users/user.entity';

export class LoginDto extends PickType(CreateUserDto, ['email', 'password']) {}

export class Session {
  @ApiProperty({ description: 'Send it as a bearer token' })
  token: string;

  @ApiProperty()
  user: User;
}
