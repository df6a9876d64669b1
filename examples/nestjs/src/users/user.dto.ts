import { ApiProperty } from '@nestjs/swagger';
import {
  IsEmail,
  IsOptional,
  IsString,
  Length,
  MaxLength,
  MinLength,
  ValidateNested,
} from 'class-validator';
import { Key, Serialize, t } from 'satsuma';
import { OmitType, PartialType } from 'satsuma/nest';
import { Address } from './user.entity';

const Email = t.custom({
  as: String,
  save: (email: string) => email,
  load: (email) => email.trim().toLowerCase(),
});

@Serialize()
export class CreateUserDto {
  @ApiProperty({ example: 'Test' })
  @Key('display_name')
  @Serialize(String)
  @Length(2, 40)
  displayName: string;

  @ApiProperty({ example: 'test@example.com' })
  @Serialize(Email)
  @IsEmail()
  email: string;

  @ApiProperty({ minLength: 8 })
  @Serialize(String, { loadOnly: true })
  @IsString()
  @MinLength(8)
  password: string;

  @Serialize(t.optional(t.nullable(String)))
  @IsOptional()
  @MaxLength(200)
  bio?: string | null;

  @Serialize(t.optional(t.nullable(Address)))
  @IsOptional()
  @ValidateNested()
  address?: Address | null;
}

export class UpdateUserDto extends PartialType(OmitType(CreateUserDto, ['email', 'password']), {
  skipNullProperties: false,
}) {}
