import { Archive, type ArchiveSettings, type Reader, type Writer } from '@satsuma/core';
import { needFeature } from '@satsuma/core/src/kernel/needs';
import { notTextOrBytes } from '@satsuma/core/src/base/bytes';
import type { JsonOptions } from '@satsuma/json';
import { SmallJsonArchive } from '@satsuma/json/src/small/archive';

const text = /* @__PURE__ */ new SmallJsonArchive();

/** JSON text. Its options, and input other than a string, need the feature `fullJson`. */
export class JsonArchive extends Archive<string, string | Uint8Array | ArrayBuffer> {
  constructor(readonly options: JsonOptions = {}) {
    super();
  }

  createWriter(): Writer<string> {
    return text.createWriter();
  }

  createReader(input: string | Uint8Array | ArrayBuffer, settings: ArchiveSettings): Reader {
    if (input && typeof input === 'object')
      needFeature([], 'fullJson', 'Input other than a string');
    if (typeof input !== 'string') throw notTextOrBytes(input);
    return text.createReader(input, settings);
  }

  override checkSettings(): void {
    const [option] = Object.keys(this.options);
    if (option) needFeature([], 'fullJson', `The option ${option}`);
  }
}
