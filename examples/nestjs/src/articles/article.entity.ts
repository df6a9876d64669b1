import { ApiProperty } from '@nestjs/swagger';
import { Key, Serialize, t } from 'satsuma';
import { Column, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { User } from '../users/user.entity';

export enum Topic {
  Baking = 'baking',
  Cycling = 'cycling',
  Gardening = 'gardening',
}

@Entity()
@Serialize()
export class Article {
  @Serialize(Number)
  @PrimaryGeneratedColumn()
  id: number;

  @Serialize(String)
  @Column()
  title: string;

  @ApiProperty({ enum: Topic, enumName: 'Topic' })
  @Serialize(t.enum(Topic, { by: 'value' }))
  @Column('text')
  topic: Topic;

  @Serialize([String])
  @Column('simple-json')
  tags: string[];

  @ApiProperty({ description: 'Null for a draft' })
  @Key('published_at')
  @Serialize(t.nullable(Date))
  @Column('datetime', { nullable: true })
  publishedAt: Date | null;

  @Serialize(t.optional(() => User))
  @ManyToOne(() => User, (user) => user.articles, { nullable: false })
  author?: User;
}
