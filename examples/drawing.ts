// A drawing with shapes of several classes, shared styles, parent links and views on one vertex
// buffer. It is saved in both formats and loaded with its identity intact, and a file from two
// versions ago is opened.
import { CborArchive, JsonArchive, Serialize, Serializer, t } from 'satsuma';

@Serialize()
class Style {
  stroke = 'black';
  width = 1;
}

@Serialize({ abstract: true })
abstract class Shape {
  style = new Style();
  @Serialize(t.optional(() => Group)) parent?: Group;
}

@Serialize({ tag: 'group' })
class Group extends Shape {
  @Serialize([Shape]) children: Shape[] = [];

  add(...shapes: Shape[]): this {
    for (const shape of shapes) shape.parent = this;
    this.children.push(...shapes);
    return this;
  }
}

@Serialize({ tag: 'polygon' })
class Polygon extends Shape {
  /** A view on the drawing's vertices. */
  points: Float32Array = new Float32Array();
}

// The circle as it was in two earlier releases. Each old shape is an ordinary class.
@Serialize()
class CircleV1 extends Shape {
  x = 0;
  y = 0;
  diameter = 0;
}

@Serialize({
  version: 2,
  upgrade: {
    from: CircleV1,
    convert: ({ diameter, ...same }): CircleV2 =>
      Object.assign(new CircleV2(), same, { radius: diameter / 2 }),
  },
})
class CircleV2 extends Shape {
  x = 0;
  y = 0;
  radius = 0;
}

@Serialize({
  tag: 'circle',
  version: 3,
  upgrade: {
    from: CircleV2,
    convert: ({ x, y, ...same }): Circle => Object.assign(new Circle(), same, { centre: [x, y] }),
  },
})
class Circle extends Shape {
  @Serialize(t.tuple(Number, Number)) centre: [number, number] = [0, 0];
  radius = 0;
}

@Serialize()
class Drawing {
  vertices = new Float32Array();
  root = new Group();
}

function drawHouse(): Drawing {
  const style = Object.assign(new Style(), { stroke: 'brown', width: 2 });
  const vertices = Float32Array.of(0, 0, 4, 0, 4, 3, 0, 3, 2, 5);
  // The walls and the roof have two corners in common.
  const walls = Object.assign(new Polygon(), { style, points: vertices.subarray(0, 8) });
  const roof = Object.assign(new Polygon(), { style, points: vertices.subarray(4) });
  const sun = Object.assign(new Circle(), { centre: [7, 6], radius: 1 });
  return Object.assign(new Drawing(), { vertices, root: new Group().add(walls, roof, sun) });
}

function report(format: string, { root, vertices }: Drawing): void {
  const [walls, roof] = root.children as Polygon[];
  vertices[4] = 9;
  console.log(`${format}: ${root.children.map((shape) => shape.constructor.name).join(', ')}`);
  console.log('  one style for walls and roof:', walls.style === roof.style);
  console.log(
    '  parents point at the group:',
    root.children.every(({ parent }) => parent === root),
  );
  console.log('  a moved vertex moves both:', walls.points[4] === 9 && roof.points[0] === 9);
}

const json = new Serializer(new JsonArchive(), { references: true });
const cbor = json.withArchive(new CborArchive());

report('JSON', json.load(Drawing, json.save(drawHouse())));
report('CBOR', cbor.load(Drawing, cbor.save(drawHouse())));

const oldFile = `{
  "root": {
    "$id": "1",
    "$type": "group",
    "children": [
      { "$type": "circle", "parent": { "$ref": "1" }, "x": 7, "y": 6, "diameter": 3 }
    ]
  }
}`;
const { root } = json.load(Drawing, oldFile);
const [circle] = root.children;
if (circle instanceof Circle) {
  console.log(
    `Version 1 file: a Circle at ${circle.centre.join(', ')} with radius ${circle.radius}`,
  );
  console.log('  its parent is the group:', circle.parent === root);
}
