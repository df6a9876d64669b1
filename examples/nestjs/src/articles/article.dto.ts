import { ApiProperty } from '@nestjs/swagger';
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
import { Key, Serialize, t } from 'satsuma';
import { IntersectionType } from 'satsuma/nest';
import { Article, Topic } from './article.entity';

@Serialize()
export class CreateArticleDto {
  @ApiProperty({ example: 'Rye bread' })
  @Serialize(String)
  @IsNotEmpty()
  title: string;

  @ApiProperty({ enum: Topic, enumName: 'Topic' })
  @Serialize(t.enum(Topic, { by: 'value' }))
  @IsEnum(Topic)
  topic: Topic;

  @ApiProperty({ maxItems: 3 })
  @Serialize([String])
  @IsArray()
  @ArrayMaxSize(3)
  @IsString({ each: true })
  tags: string[] = [];

  @Key('published_at')
  @Serialize(t.optional(Date))
  @IsOptional()
  @IsDate()
  publishedAt?: Date;
}

@Serialize()
export class Paging {
  @ApiProperty({ minimum: 1 })
  @Serialize(Number)
  @IsInt()
  @Min(1)
  page: number = 1;

  @ApiProperty({ minimum: 1, maximum: 50 })
  @Serialize(Number)
  @IsInt()
  @Min(1)
  @Max(50)
  limit: number = 20;
}

@Serialize()
export class ArticleFilter {
  // Both ?topic=baking and ?topic=baking&topic=cycling give an array.
  @Serialize(t.optional([t.enum(Topic, { by: 'value' })]))
  @IsOptional()
  @IsEnum(Topic, { each: true })
  topic?: Topic[];

  @ApiProperty({ description: 'Only articles published at this time or later' })
  @Serialize(t.optional(Date))
  @IsOptional()
  @IsDate()
  since?: Date;
}

export class ArticleQuery extends IntersectionType(Paging, ArticleFilter) {}

@Serialize()
export class ArticlePage {
  @Serialize([Article])
  items: Article[];

  @Serialize(Number)
  total: number;
}
