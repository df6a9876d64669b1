// The orders and the rows again, with the field numbers that Protocol Buffers needs.
import { Serialize, t } from 'satsuma';
import { Proto } from 'satsuma/protobuf';

class Address {
  @Proto(1) @Serialize(String) street!: string;
  @Proto(2) @Serialize(String) city!: string;
  @Proto(3) @Serialize(String) postcode!: string;
}

class Customer {
  @Proto(1) @Serialize(String) name!: string;
  @Proto(2) @Serialize(String) email!: string;
  @Proto(3) @Serialize(Address) address!: Address;
}

class Line {
  @Proto(1) @Serialize(String) sku!: string;
  @Proto(2, 'int32') @Serialize(t.int) quantity!: number;
  @Proto(3) @Serialize(Number) price!: number;
}

export class Order {
  @Proto(1, 'int32') @Serialize(t.int) id!: number;
  @Proto(2) @Serialize(Date) placed!: Date;
  @Proto(3) @Serialize(Boolean) paid!: boolean;
  @Proto(4) @Serialize(Customer) customer!: Customer;
  @Proto(5) @Serialize([Line]) lines!: Line[];
  @Proto(6) @Serialize([String]) tags!: string[];
  @Proto(7) @Serialize(t.optional(String)) note?: string;
}

export class Orders {
  @Proto(1) @Serialize([Order]) items!: Order[];
}

class Row {
  @Proto(1, 'int32') @Serialize(t.int) id!: number;
  @Proto(2) @Serialize(String) grower!: string;
  @Proto(3) @Serialize(String) variety!: string;
  @Proto(4, 'int32') @Serialize(t.int) crates!: number;
  @Proto(5) @Serialize(Number) weight!: number;
  @Proto(6) @Serialize(Number) sweetness!: number;
  @Proto(7) @Serialize(Boolean) organic!: boolean;
  @Proto(8) @Serialize(t.nullable(String)) remark!: string | null;
}

export class Rows {
  @Proto(1) @Serialize([Row]) items!: Row[];
}
