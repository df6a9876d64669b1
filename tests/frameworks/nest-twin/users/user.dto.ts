import { ApiProperty, ApiPropertyOptional, OmitType, PartialType } from '@nestjs/swagger';
import { Expose, Transform, Type } from 'class-transformer';
import {
  IsEmail,
  IsOptional,
  IsString,
  Length,
  MaxLength,
  MinLength,
  ValidateNested,
} from 'class-validator';
import { Address } from './user.entity';

export class CreateUserDto {
  @ApiProperty({ example: 'Test' })
  @Expose({ name: 'display_name' })
  @Length(2, 40)
  displayName: string;

  @ApiProperty({ example: 'test@example.com' })
  @Transform(({ value }) => (typeof value === 'string' ? value.trim().toLowerCase() : value))
  @IsEmail()
  email: string;

  @ApiProperty({ minLength: 8 })
  @IsString()
  @MinLength(8)
  password: string;

  @ApiPropertyOptional({ type: String, nullable: true })
  @IsOptional()
  @MaxLength(200)
  bio?: string | null;

  @ApiPropertyOptional({ type: Address, nullable: true })
  @IsOptional()
  @ValidateNested()
  @Type(() => Address)
  address?: Address | null;
}

export class UpdateUserDto extends PartialType(OmitType(CreateUserDto, ['email', 'password']), {
  skipNullProperties: false,
}) {}
