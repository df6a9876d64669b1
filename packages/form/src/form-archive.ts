import {
  Archive,
  type ArchiveSettings,
  type Reader,
  type RootDescription,
  SerializationError,
  type Writer,
} from '@satsuma/core';
import { type FormInput, pairsOf } from './input';
import { interpret } from './interpret';
import { FormReader } from './reader';
import { FormWriter } from './writer';

/**
 * Query strings, HTML forms and environment variables. All their values are text, so the declared
 * type says how each is read. A value that would load as something else is refused on save.
 *
 * @example
 * const forms = new Serializer(new FormArchive());
 * const search = forms.load(Search, 'page=2&tags=new&tags=sale&price.max=20');
 * const link = `/products?${forms.save(search)}`;
 */
export class FormArchive extends Archive<URLSearchParams, FormInput> {
  /** The content type of what it saves. */
  readonly mediaType = 'application/x-www-form-urlencoded';

  createWriter(settings: ArchiveSettings, root?: RootDescription): Writer<URLSearchParams> {
    return new FormWriter(root?.describe(), settings);
  }

  createReader(input: FormInput, settings: ArchiveSettings, root?: RootDescription): Reader {
    return new FormReader(interpret(pairsOf(input), root?.describe(), settings), settings);
  }

  override checkSettings({ references }: ArchiveSettings): void {
    if (references)
      throw new SerializationError('usage', 'A form cannot hold references', {
        hint: 'Turn the option references off, or use JsonArchive.',
      });
  }
}
