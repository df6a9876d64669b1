import { Serialize } from 'satsuma';
import { Book } from './book.js';

export class Shelf {
  @Serialize([() => Book]) books: Book[] = [];
}
