import { ApiProperty, ApiPropertyOptional, IntersectionType } from '@nestjs/swagger';
import { Expose, Transform, Type } from 'class-transformer';
import {
  ArrayMaxSize,
  IsArray,
  IsDate,
  IsEnum,
  IsInt,
  IsNotEmpty,
  IsOptional,
  IsString,
  Max,
  Min,
} from 'class-validator';
import { Article, Topic } from './article.entity';

export class CreateArticleDto {
  @ApiProperty({ example: 'Rye bread' })
  @IsNotEmpty()
  title: string;

  @ApiProperty({ enum: Topic, enumName: 'Topic' })
  @IsEnum(Topic)
  topic: Topic;

  @ApiPropertyOptional({ type: [String], maxItems: 3 })
  @IsArray()
  @ArrayMaxSize(3)
  @IsString({ each: true })
  tags: string[] = [];

  @ApiPropertyOptional()
  @Expose({ name: 'published_at' })
  @IsOptional()
  @IsDate()
  @Type(() => Date)
  publishedAt?: Date;
}

export class Paging {
  @ApiPropertyOptional({ minimum: 1 })
  @Type(() => Number)
  @IsInt()
  @Min(1)
  page: number = 1;

  @ApiPropertyOptional({ minimum: 1, maximum: 50 })
  @Type(() => Number)
  @IsInt()
  @Min(1)
  @Max(50)
  limit: number = 20;
}

export class ArticleFilter {
  @ApiPropertyOptional({ enum: Topic, enumName: 'Topic', isArray: true })
  @Transform(({ value }) => (typeof value === 'string' ? [value] : value))
  @IsOptional()
  @IsEnum(Topic, { each: true })
  topic?: Topic[];

  @ApiPropertyOptional({ description: 'Only articles published at this time or later' })
  @IsOptional()
  @IsDate()
  @Type(() => Date)
  since?: Date;
}

export class ArticleQuery extends IntersectionType(Paging, ArticleFilter) {}

export class ArticlePage {
  @ApiProperty({ type: [Article] })
  items: Article[];

  @ApiProperty()
  total: number;
}
