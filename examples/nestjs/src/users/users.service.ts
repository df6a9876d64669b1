import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { hashPassword, isPassword } from './passwords';
import { CreateUserDto, UpdateUserDto } from './user.dto';
import { User } from './user.entity';

@Injectable()
export class UsersService {
  constructor(@InjectRepository(User) private readonly users: Repository<User>) {}

  async create(dto: CreateUserDto): Promise<User> {
    if (await this.users.existsBy({ email: dto.email })) {
      throw new ConflictException('That email is taken');
    }
    const password = await hashPassword(dto.password);
    const { id } = await this.users.save(this.users.create({ ...dto, password }));
    return this.get(id);
  }

  list(): Promise<User[]> {
    return this.users.find({ order: { id: 'ASC' } });
  }

  async get(id: number, { withArticles = false } = {}): Promise<User> {
    const user = await this.users.findOne({ where: { id }, relations: { articles: withArticles } });
    if (!user) throw new NotFoundException();
    return user;
  }

  async update(user: User, changes: UpdateUserDto): Promise<User> {
    await this.users.save(this.users.merge(user, changes));
    return this.get(user.id);
  }

  async findByLogin(email: string, password: string): Promise<User | undefined> {
    const user = await this.users.findOneBy({ email });
    return user && (await isPassword(password, user.password)) ? user : undefined;
  }
}
