import { Injectable, NotFoundException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, MoreThanOrEqual, Repository } from 'typeorm';
import { User } from '../users/user.entity';
import { ArticlePage, ArticleQuery, CreateArticleDto } from './article.dto';
import { Article } from './article.entity';

@Injectable()
export class ArticlesService {
  constructor(@InjectRepository(Article) private readonly articles: Repository<Article>) {}

  async create(author: User, dto: CreateArticleDto): Promise<Article> {
    const { id } = await this.articles.save(this.articles.create({ ...dto, author }));
    return this.get(id);
  }

  async list({ topic, since, page, limit }: ArticleQuery): Promise<ArticlePage> {
    const [items, total] = await this.articles.findAndCount({
      where: {
        ...(topic && { topic: In(topic) }),
        ...(since && { publishedAt: MoreThanOrEqual(since) }),
      },
      relations: { author: true },
      order: { id: 'ASC' },
      skip: (page - 1) * limit,
      take: limit,
    });
    return { items, total };
  }

  async get(id: number): Promise<Article> {
    const article = await this.articles.findOne({ where: { id }, relations: { author: true } });
    if (!article) throw new NotFoundException();
    return article;
  }

  async remove(author: User, id: number): Promise<void> {
    const { affected } = await this.articles.delete({ id, author: { id: author.id } });
    if (!affected) throw new NotFoundException();
  }
}
