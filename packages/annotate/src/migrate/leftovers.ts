import { modeOf } from '../model/saved';
import type { Context } from '../plan/context';
import { isTransformer } from './exposure';

/** Lists the decorators of class-transformer on classes that Satsuma saves, which ignores them. */
export function listLeftovers({ classes, changes, project, left, moved, report }: Context): void {
  for (const model of classes.all) {
    if (
      !project.selected.has(model.node.getSourceFile()) ||
      left.has(model) ||
      !modeOf(classes, model)
    )
      continue;
    for (const node of [model.node, ...model.node.members]) {
      const label = node === model.node ? model.name : `${model.name}.${node.name?.getText()}`;
      for (const use of classes.origins.usesOn(node).filter((each) => isTransformer(each))) {
        if (changes.get(model)?.removed.has(use.decorator)) {
          report.add('change', use.decorator, `${label} has class-transformer's @${use.name}.`);
          continue;
        }
        const fix =
          use.name === 'Transform'
            ? 'Replace it with t.custom.'
            : moved.has(model)
              ? 'It has no translation here.'
              : 'Run satsuma annotate --from class-transformer.';
        report.add(
          'problem',
          use.decorator,
          `${label} has class-transformer's @${use.name}, which Satsuma does not run. ${fix}`,
        );
      }
    }
  }
}
