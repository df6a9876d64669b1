import type { Feature } from '../../contract/feature';
import { quickArray } from './arrays';
import { unrollLoad, unrollSave } from './records';

/** Generated code and other shortcuts, which are several times faster and change no result. */
export const jit: Feature = { name: 'jit', unrollSave, unrollLoad, quickArray };
