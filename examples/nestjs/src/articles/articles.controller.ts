import {
  Body,
  Controller,
  Delete,
  Get,
  HttpCode,
  Param,
  ParseIntPipe,
  Post,
  Query,
  SerializeOptions,
} from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse } from '@nestjs/swagger';
import { CurrentUser, SignedIn } from '../sessions/signed-in';
import { User } from '../users/user.entity';
import { ArticlePage, ArticleQuery, CreateArticleDto } from './article.dto';
import { Article } from './article.entity';
import { ArticlesService } from './articles.service';

@Controller('articles')
export class ArticlesController {
  constructor(private readonly articles: ArticlesService) {}

  @Post()
  @SignedIn()
  @ApiCreatedResponse({ type: Article })
  create(@CurrentUser() author: User, @Body() dto: CreateArticleDto) {
    return this.articles.create(author, dto);
  }

  @Get()
  @ApiOkResponse({ type: ArticlePage })
  list(@Query() query: ArticleQuery) {
    return this.articles.list(query);
  }

  @Get(':id')
  @SerializeOptions({ type: Article })
  @ApiOkResponse({ type: Article })
  get(@Param('id', ParseIntPipe) id: number) {
    return this.articles.get(id);
  }

  @Delete(':id')
  @SignedIn()
  @HttpCode(204)
  remove(@CurrentUser() author: User, @Param('id', ParseIntPipe) id: number) {
    return this.articles.remove(author, id);
  }
}
