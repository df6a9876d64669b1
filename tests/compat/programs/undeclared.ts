// A member whose type only emitDecoratorMetadata can tell.
import { Serialize, serializer } from 'satsuma';

@Serialize()
class Address {
  city = 'Kagoshima';
}

class Parcel {
  @Serialize() address!: Address;
}

try {
  console.log(serializer.save(Object.assign(new Parcel(), { address: new Address() })));
} catch (error) {
  console.log((error as Error).message);
}
