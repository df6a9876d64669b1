import { checkOptions } from '../../base/options';
import { Archive, type ArchiveSettings } from '../archive';
import type { Reader } from '../reader';
import type { RecordShape } from '../shape';
import type { Writer } from '../writer';
import { PlainReader } from './plain-reader';
import { PlainShape } from './plain-shape';
import { PlainWriter } from './plain-writer';

/** The options of `PlainArchive`. */
export interface PlainOptions {
  /** Saves NaN and the infinities as strings, and loads them, instead of refusing them. */
  readonly specialFloats?: boolean;
}

/**
 * The JSON form as plain values, for frameworks that parse and print the body themselves.
 *
 * @example
 * const plain = new Serializer(new PlainArchive());
 * const order = plain.load(Order, request.body);
 * response.json(plain.save(order));
 */
export class PlainArchive extends Archive<unknown> {
  private readonly specialFloats: boolean;

  constructor(options?: PlainOptions) {
    super();
    checkOptions(options, { specialFloats: 'boolean' });
    this.specialFloats = options?.specialFloats ?? false;
  }

  createWriter(settings?: ArchiveSettings): Writer<unknown> {
    return new PlainWriter(this.specialFloats, settings?.jit !== false);
  }

  createReader(input: unknown, settings: ArchiveSettings): Reader {
    return new PlainReader(input, settings, this.specialFloats);
  }

  override createShape(keys: readonly string[], aliases: ReadonlyMap<string, number>): RecordShape {
    return new PlainShape(keys, aliases);
  }
}
