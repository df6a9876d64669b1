import { ApiProperty } from '@nestjs/swagger';
import { IsPostalCode, IsString } from 'class-validator';
import { DontSerialize, Key, Serialize, t } from 'satsuma';
import { Column, CreateDateColumn, Entity, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { Article } from '../articles/article.entity';

@Serialize()
export class Address {
  @ApiProperty({ example: 'Leeds' })
  @Serialize(String)
  @IsString()
  city: string;

  @ApiProperty({ example: 'LS1 4DY' })
  @Key('post_code')
  @Serialize(String)
  @IsPostalCode('GB')
  postCode: string;
}

@Entity()
@Serialize()
export class User {
  @Serialize(Number)
  @PrimaryGeneratedColumn()
  id: number;

  @ApiProperty({ description: 'Shown beside each article' })
  @Key('display_name')
  @Serialize(String)
  @Column()
  displayName: string;

  @Serialize(String, { groups: ['owner'] })
  @Column({ unique: true })
  email: string;

  @Serialize(String, { loadOnly: true })
  @Column()
  password: string;

  @DontSerialize()
  @Column({ default: 0 })
  spamScore: number;

  @Serialize(t.nullable(String))
  @Column('text', { nullable: true })
  bio: string | null;

  // The database gives a plain object for this column, which is saved as an Address all the same.
  @Serialize(t.nullable(Address), { groups: ['owner'] })
  @Column('simple-json', { nullable: true })
  address: Address | null;

  @Serialize(Date)
  @CreateDateColumn()
  joined: Date;

  // Optional, since only some queries join it.
  @Serialize(t.optional([() => Article]))
  @OneToMany(() => Article, (article) => article.author)
  articles?: Article[];

  @Serialize(String)
  get url(): string {
    return `/users/${this.id}`;
  }
}
