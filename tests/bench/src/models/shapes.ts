import { Serialize } from 'satsuma';
import { seeded, times } from '../random';

@Serialize({ discriminator: 'kind' })
export abstract class Shape {
  name = '';
  x = 0;
  y = 0;
}

@Serialize({ tag: 'circle' })
export class Circle extends Shape {
  radius = 1;
}

@Serialize({ tag: 'box' })
export class Box extends Shape {
  width = 1;
  height = 1;
}

@Serialize({ tag: 'label' })
export class Label extends Shape {
  text = '';
}

export function makeShapes(count: number): Shape[] {
  const { below, pick } = seeded(2);
  const makers = [
    () => Object.assign(new Circle(), { radius: below(100) }),
    () => Object.assign(new Box(), { width: below(500), height: below(500) }),
    () => Object.assign(new Label(), { text: `Label number ${below(1000)}` }),
  ];
  return times(count, (index) =>
    Object.assign(pick(makers)(), {
      name: `shape ${index}`,
      x: below(4000) / 4,
      y: below(4000) / 4,
    }),
  );
}
