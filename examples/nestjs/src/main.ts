import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { LoadPipe } from './load.pipe';
import { SaveInterceptor } from './save.interceptor';
import { UsersController } from './users.controller';
import { UsersService } from './users.service';

@Module({ controllers: [UsersController], providers: [UsersService] })
class AppModule {}

async function main() {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  app.useGlobalPipes(new LoadPipe());
  app.useGlobalInterceptors(new SaveInterceptor());
  await app.listen(process.env.PORT ?? 3000, '127.0.0.1');
  console.log(`Listening on ${await app.getUrl()}`);
}

void main();
