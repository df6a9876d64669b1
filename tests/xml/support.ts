import { Serialize, Serializer, t } from '@satsuma/core';
import { XmlArchive } from '@satsuma/xml';

export const xml = new Serializer(new XmlArchive());
export const sharing = new Serializer(new XmlArchive(), { references: true });

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

@Serialize()
export class Line {
  sku = '';
  quantity = 1;
}

@Serialize()
export class Order {
  @Serialize(BigInt) id = 0n;
  customer = '';
  paid = false;
  placed = new Date(0);
  @Serialize([Line]) lines: Line[] = [];
  @Serialize(t.optional(String)) note?: string;
}

export const line = (sku: string, quantity: number) => Object.assign(new Line(), { sku, quantity });

export const order = () =>
  Object.assign(new Order(), {
    id: 9007199254740993n,
    customer: 'Zoë & Co €',
    paid: true,
    placed: new Date('2024-03-10T08:00:00Z'),
    lines: [line('A-1', 1000), line('007', 1)],
    note: 'two\nlines',
  });
