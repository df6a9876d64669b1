import type { Type } from 'satsuma';
import { FeatureCollection } from '../../../models/canada';
import { Catalog } from '../../../models/citm';
import { Twitter } from '../../../models/twitter';
import { Order } from './orders';
import { Row } from './rows';

/** The type of each main workload. It is apart from their data so that a browser can import it. */
export const TYPES = {
  'one order': Order,
  '2,000 orders': [Order],
  '20,000 rows': [Row],
  twitter: Twitter,
  citm_catalog: Catalog,
  canada: FeatureCollection,
} as const satisfies Record<string, Type>;
