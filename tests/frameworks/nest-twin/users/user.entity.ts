import { ApiProperty } from '@nestjs/swagger';
import { Exclude, Expose, Type } from 'class-transformer';
import { IsPostalCode, IsString } from 'class-validator';
import { Column, CreateDateColumn, Entity, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { Article } from '../articles/article.entity';

export class Address {
  @ApiProperty({ example: 'Leeds' })
  @IsString()
  city: string;

  @ApiProperty({ example: 'LS1 4DY' })
  @Expose({ name: 'post_code' })
  @IsPostalCode('GB')
  postCode: string;
}

@Entity()
export class User {
  @ApiProperty()
  @PrimaryGeneratedColumn()
  id: number;

  @ApiProperty({ description: 'Shown beside each article' })
  @Expose({ name: 'display_name' })
  @Column()
  displayName: string;

  @ApiProperty()
  @Expose({ groups: ['owner'] })
  @Column({ unique: true })
  email: string;

  @Exclude({ toPlainOnly: true })
  @Column()
  password: string;

  @Exclude()
  @Column({ default: 0 })
  spamScore: number;

  @ApiProperty({ type: String, nullable: true })
  @Column('text', { nullable: true })
  bio: string | null;

  // The database gives a plain object for this column.
  @ApiProperty({ type: Address, nullable: true })
  @Expose({ groups: ['owner'] })
  @Type(() => Address)
  @Column('simple-json', { nullable: true })
  address: Address | null;

  @ApiProperty()
  @CreateDateColumn()
  joined: Date;

  @OneToMany(() => Article, (article) => article.author)
  articles?: Article[];

  @ApiProperty()
  @Expose()
  get url(): string {
    return `/users/${this.id}`;
  }
}
