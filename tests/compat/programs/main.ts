// Prints what expected.txt holds, however it was built and wherever it runs.
import { CborArchive, JsonArchive, Serialize, Serializer, serializer } from 'satsuma';
import * as copy from 'satsuma-copy';
import { Book } from './book.js';
import { Card, Customer, Line, Money, sampleCustomer, Transfer } from './model.js';
import { Shelf } from './shelf.js';

const hex = (bytes: Uint8Array) =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
const binary = new Serializer(new CborArchive());
const json = serializer.save(sampleCustomer());
const cbor = binary.save(sampleCustomer());
console.log('json', json);
console.log('cbor', hex(cbor));

for (const customer of [serializer.load(Customer, json), binary.load(Customer, cbor)]) {
  const { lines, payments, loaded } = customer.orders[0];
  const classes = [
    lines[0] instanceof Line,
    payments[0] instanceof Card,
    payments[1] instanceof Transfer,
    payments[0].amount instanceof Money,
  ];
  console.log('loaded', classes.every(Boolean), loaded, serializer.save(customer) === json);
}

const interpreted = new Serializer(new JsonArchive(), { jit: false });
console.log('without jit', interpreted.save(interpreted.load(Customer, json)) === json);

const other = copy.serializer;
console.log(
  'another copy',
  copy.Serializer !== (Serializer as unknown),
  other.save(other.load(Customer, json)) === json,
);

const result = serializer.tryLoad(Customer, json.replace('"quantity":2', '"quantity":"2"'));
console.log(
  'refused',
  result.ok || result.issues.map(({ path, column }) => `${path}:${column}`).join(),
);

// Whether a field with no initial value exists depends on useDefineForClassFields.
@Serialize()
class Player {
  nick?: string;
  level = 1;
}
console.log('optional field', serializer.save(new Player()));

// A minifier gives many classes one name.
@Serialize()
class Pet {}
function definePet(tag: string, sound: string) {
  @Serialize({ tag })
  class e extends Pet {
    sound = sound;
  }
  return e;
}
const [Cat, Dog] = [definePet('cat', 'meow'), definePet('dog', 'woof')];
const pets = serializer.save([new Cat(), new Dog()], [Pet]);
const [cat, dog] = serializer.load([Pet], pets);
console.log('one name', Cat.name === Dog.name, pets, cat instanceof Cat, dog instanceof Dog);

// Their modules import each other, so one of them runs before the other's class exists.
const shelf = serializer.load(Shelf, '{"books":[{"shelves":[{"books":[]}]}]}');
console.log(
  'circular imports',
  shelf.books[0] instanceof Book,
  shelf.books[0].shelves[0] instanceof Shelf,
);
