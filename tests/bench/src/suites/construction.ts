import { Serialize } from 'satsuma';
import { measure } from '../measure';

class Bare {
  a = 0;
  b = 0;
  c = 0;
  d = 0;
  e = 0;
  f = '';
  g = '';
  h = '';
  i = '';
  j = '';
}

@Serialize()
class OnMembers {
  @Serialize(Number) a = 0;
  @Serialize(Number) b = 0;
  @Serialize(Number) c = 0;
  @Serialize(Number) d = 0;
  @Serialize(Number) e = 0;
  @Serialize(String) f = '';
  @Serialize(String) g = '';
  @Serialize(String) h = '';
  @Serialize(String) i = '';
  @Serialize(String) j = '';
}

@Serialize({
  members: {
    a: Number,
    b: Number,
    c: Number,
    d: Number,
    e: Number,
    f: String,
    g: String,
    h: String,
    i: String,
    j: String,
  },
})
class OnClass {
  a = 0;
  b = 0;
  c = 0;
  d = 0;
  e = 0;
  f = '';
  g = '';
  h = '';
  i = '';
  j = '';
}

/** Nanoseconds to construct a class of ten fields, as tsc compiles standard decorators. */
export function construction(): Record<string, number> {
  const COUNT = 1000;
  const kept = new Array(COUNT);
  // Three loops, so that each sees one class.
  const calls = {
    'no decorators': () => {
      for (let index = 0; index < COUNT; index++) kept[index] = new Bare();
    },
    'a decorator on each field': () => {
      for (let index = 0; index < COUNT; index++) kept[index] = new OnMembers();
    },
    '`members` on the class': () => {
      for (let index = 0; index < COUNT; index++) kept[index] = new OnClass();
    },
  };
  const timings = measure(Object.values(calls));
  return Object.fromEntries(
    Object.keys(calls).map((name, index) => [name, (timings[index].median * 1e6) / COUNT]),
  );
}
