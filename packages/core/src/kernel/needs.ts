import { builtInName } from '../base/objects';
import { usageError } from '../base/wording';
import type { Feature, FeatureName } from '../contract/feature';
import type { Class } from '../contract/type';

/** The options of a serializer, a class and a member that do nothing without a feature. */
const FEATURE_OF_OPTION: Readonly<Record<string, FeatureName>> = {
  references: 'references',
  omitDefaults: 'omitDefaults',
  structural: 'structural',
  jit: 'jit',
  nulls: 'nulls',
  args: 'constructors',
  create: 'constructors',
  version: 'versions',
  upgrade: 'versions',
  wrap: 'wrap',
  flatten: 'flatten',
  rest: 'rest',
  omitIf: 'filters',
  filter: 'filters',
};

/** Throws, naming the import, unless `features` has this one. */
export function needFeature(features: readonly Feature[], name: FeatureName, what: string): void {
  if (features.some((feature) => feature.name === name)) return;
  throw usageError(
    `${what} needs the feature ${name}`,
    `Import { ${name} } from 'satsuma/mini', and give the serializer use: [${name}].`,
  );
}

/** Throws if an option is set whose feature is missing. */
export function needFeaturesOf(features: readonly Feature[], options: object): void {
  for (const [option, value] of Object.entries(options)) {
    const name = FEATURE_OF_OPTION[option];
    if (name && value) needFeature(features, name, `The option ${option}`);
  }
}

/** The feature that would know this built-in class, if one would. */
export function featureOfClass({ name, prototype }: Class): FeatureName | false {
  if (builtInName(prototype).startsWith('Temporal.')) return 'temporal';
  if (prototype !== Reflect.get(globalThis, name)?.prototype) return false;
  if (/.Array$|^(Array)?Buffer$/.test(name)) return 'binary';
  if (name.endsWith('Error')) return 'errors';
  return name === 'BigInt' ? 'bigints' : /^(RegExp|URL)$/.test(name) && 'builtIns';
}
