import { ApiProperty } from '@nestjs/swagger';
import { Serialize } from 'satsuma';
import { PickType } from 'satsuma/nest';
import { CreateUserDto } from '../users/user.dto';
import { User } from '../users/user.entity';

export class LoginDto extends PickType(CreateUserDto, ['email', 'password']) {}

@Serialize()
export class Session {
  @ApiProperty({ description: 'Send it as a bearer token' })
  @Serialize(String)
  token: string;

  @Serialize(User)
  user: User;
}
