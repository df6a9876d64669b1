import { Serialize } from 'satsuma';

@Serialize()
export class Properties {
  name = '';
}

@Serialize()
export class Geometry {
  type = '';
  @Serialize([[[Number]]]) coordinates: number[][][] = [];
}

@Serialize()
export class Feature {
  type = '';
  @Serialize(Properties) properties!: Properties;
  @Serialize(Geometry) geometry!: Geometry;
}

@Serialize()
export class FeatureCollection {
  type = '';
  @Serialize([Feature]) features: Feature[] = [];
}
