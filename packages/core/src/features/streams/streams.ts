import { checkOptions, type OptionRules } from '../../base/options';
import { usageError } from '../../base/wording';
import type { Feature } from '../../contract/feature';
import type { SaveEachOptions } from '../../contract/streams';
import { rootOf } from '../../kernel/documents';
import { DEFAULT_LIMITS } from '../../kernel/serializer';
import { loadEach, saveEach } from './each';

const SAVE_EACH_RULES: OptionRules<SaveEachOptions> = {
  groups: 'strings',
  locals: 'any',
  framing: ['array', 'sequence'],
  signal: 'object',
  onProgress: 'function',
};

/** The methods `saveEach` and `loadEach`. A wrong call throws at once, and not at the first item. */
export const streams: Feature = {
  name: 'streams',
  saveEach(prepare, items, options = {}) {
    checkOptions(options, SAVE_EACH_RULES);
    const call = prepare({ groups: options.groups, locals: options.locals });
    const { archive, settings } = call.compiler;
    const writer = archive.createItemWriter?.(settings, options.framing ?? 'array', rootOf(call));
    if (!writer) throw cannotStream();
    return saveEach(call, writer, items, options);
  },
  loadEach(prepare, source, options = {}) {
    checkOptions(options, { ...SAVE_EACH_RULES, path: 'any', maxItemSize: 'count' });
    const {
      groups,
      locals,
      framing = 'array',
      path = [],
      maxItemSize = DEFAULT_LIMITS.maxItemSize,
    } = options;
    if (
      !Array.isArray(path) ||
      path.some((step) => typeof step !== 'string' && !(Number.isInteger(step) && step >= 0))
    )
      throw usageError('The option path must be an array of keys and indexes.');
    if (framing === 'sequence' && path.length > 0)
      throw usageError("path cannot be combined with framing: 'sequence'.");
    const call = prepare({ groups, locals });
    const { archive, settings } = call.compiler;
    const input = archive.createItemReader?.(
      settings,
      { framing, path, maxItemSize },
      rootOf(call),
    );
    if (!input) throw cannotStream();
    return loadEach(call, input, source, options);
  },
};

function cannotStream(): Error {
  return usageError('This archive does not stream', 'Use save and load, or an archive that does.');
}
