import type { Feature } from '../contract/feature';
import { handlerCodec } from '../kinds/custom/custom';

/** Custom serializers that are registered for a class, or are its `static serializer`. */
export const handlers: Feature = { name: 'handlers', handlerCodec };
