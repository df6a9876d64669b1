import { ApiProperty } from '@nestjs/swagger';
import { Expose } from 'class-transformer';
import { Column, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { User } from '../users/user.entity';

export enum Topic {
  Baking = 'baking',
  Cycling = 'cycling',
  Gardening = 'gardening',
}

@Entity()
export class Article {
  @ApiProperty()
  @PrimaryGeneratedColumn()
  id: number;

  @ApiProperty()
  @Column()
  title: string;

  @ApiProperty({ enum: Topic, enumName: 'Topic' })
  @Column('text')
  topic: Topic;

  @ApiProperty({ type: [String] })
  @Column('simple-json')
  tags: string[];

  @ApiProperty({ type: Date, nullable: true, description: 'Null for a draft' })
  @Expose({ name: 'published_at' })
  @Column('datetime', { nullable: true })
  publishedAt: Date | null;

  @ApiProperty({ type: () => User, required: false })
  @ManyToOne(() => User, (user) => user.articles, { nullable: false })
  author?: User;
}
