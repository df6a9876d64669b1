import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Article } from './articles/article.entity';
import { ArticlesController } from './articles/articles.controller';
import { ArticlesService } from './articles/articles.service';
import { SessionsController } from './sessions/sessions.controller';
import { SessionsService } from './sessions/sessions.service';
import { User } from './users/user.entity';
import { UsersController } from './users/users.controller';
import { UsersService } from './users/users.service';

@Module({
  imports: [
    // SQLite in memory, so each start has an empty database.
    TypeOrmModule.forRoot({ type: 'sqljs', entities: [User, Article], synchronize: true }),
    TypeOrmModule.forFeature([User, Article]),
  ],
  controllers: [UsersController, SessionsController, ArticlesController],
  providers: [UsersService, SessionsService, ArticlesService],
})
export class AppModule {}
