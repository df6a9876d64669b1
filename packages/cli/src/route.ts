import type { Archive } from '@satsuma/core';
import type { Options } from './arguments';
import type { Format } from './formats';

/** What is converted to what. */
export interface Route {
  readonly from: Format;
  readonly to: Format;
  /** The archives of `from` and `to`. */
  readonly source: Pick<Archive, 'unescapeKey'>;
  readonly target: Pick<Archive, 'escapeKey'>;
  readonly options: Options;
  /** For `check`: a value that is well formed is passed over, since nothing has to hold it. */
  readonly isCheck: boolean;
}
