import { Serialize } from 'satsuma';
import { Shelf } from './shelf.js';

export class Book {
  @Serialize([() => Shelf]) shelves: Shelf[] = [];
}
