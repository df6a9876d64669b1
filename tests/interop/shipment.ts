// One value, in TypeScript and in Python, with everything that MessagePack and YAML have a type for.
import { Serialize, t } from '@satsuma/core';

@Serialize()
class Parcel {
  @Serialize(String) label!: string;
  @Serialize(Number) kilos!: number;
  @Serialize(t.optional(String)) note?: string;
}

@Serialize()
export class Shipment {
  @Serialize(BigInt) id!: bigint;
  @Serialize(Boolean) isInsured!: boolean;
  @Serialize(t.nullable(String)) carrier!: string | null;
  @Serialize([Date]) scans!: Date[];
  @Serialize(Uint8Array) signature!: Uint8Array;
  @Serialize([Number]) readings!: number[];
  @Serialize([Parcel]) parcels!: Parcel[];
  @Serialize(t.map(String, t.int)) stock!: Map<string, number>;
}

export const shipment = Object.assign(new Shipment(), {
  id: 2n ** 64n - 1n,
  isInsured: true,
  carrier: null,
  scans: ['2024-03-10T08:00:00Z', '2024-03-10T08:00:00.123Z', '1901-01-01T00:00:00.5Z'].map(
    (text) => new Date(text),
  ),
  signature: Uint8Array.from({ length: 256 }, (_, byte) => byte),
  readings: [0, -33, 200, 70_000, -(2 ** 40), 0.1, 1e-7, 1e21, -Infinity],
  parcels: [
    Object.assign(new Parcel(), {
      label: 'Crème 🚲',
      kilos: 1.5,
      note: 'Keep dry.\nThis side up.\n',
    }),
    Object.assign(new Parcel(), { label: 'no', kilos: 2 }),
  ],
  stock: new Map([['010', 3]]),
});

/** Defines `shipment`. */
export const SHIPMENT_IN_PYTHON = String.raw`
import sys
from datetime import datetime, timezone
at = lambda *parts: datetime(*parts, tzinfo=timezone.utc)
shipment = {
    'id': 2**64 - 1,
    'isInsured': True,
    'carrier': None,
    'scans': [at(2024, 3, 10, 8), at(2024, 3, 10, 8, 0, 0, 123000), at(1901, 1, 1, 0, 0, 0, 500000)],
    'signature': bytes(range(256)),
    'readings': [0, -33, 200, 70000, -2**40, 0.1, 1e-7, 1e21, float('-inf')],
    'parcels': [
        {'label': 'Crème 🚲', 'kilos': 1.5, 'note': 'Keep dry.\nThis side up.\n'},
        {'label': 'no', 'kilos': 2},
    ],
    'stock': {'010': 3},
}
`;
