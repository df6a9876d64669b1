import { Serialize, Serializer, t } from '@satsuma/core';
import { FormArchive } from '@satsuma/form';

export const forms = new Serializer(new FormArchive());

export const make = <T extends object>(Class: new () => T, values: Partial<T> = {}) =>
  Object.assign(new Class(), values);

@Serialize()
export class Address {
  @Serialize(String) city!: string;
  @Serialize(t.optional(String)) zip?: string;
}

@Serialize()
export class Item {
  @Serialize(String) sku!: string;
  @Serialize(t.int) quantity = 1;
}

@Serialize()
export class Order {
  @Serialize(t.optional(Address)) address?: Address;
  @Serialize([Item]) items: Item[] = [];
  @Serialize([String]) tags: string[] = [];
  @Serialize(Boolean) gift = false;
  @Serialize(t.nullable(Date)) due: Date | null = null;
}

@Serialize({ discriminator: 'kind', abstract: true })
export abstract class Payment {}

@Serialize({ tag: 'card' })
export class Card extends Payment {
  @Serialize(String) number!: string;
}

@Serialize({ tag: 'voucher' })
export class Voucher extends Payment {
  @Serialize(t.union(Number, Boolean)) number!: number | boolean;
}
