import type { Request } from './arguments';
import { writeClass } from './edit/class-decorators';
import { listLeftovers } from './migrate/leftovers';
import { finishMigration, migrate } from './migrate/migrate';
import { Context } from './plan/context';
import { planClasses } from './plan/plan';
import { openProject } from './project/project';
import { writeFiles } from './project/write-files';
import type { Finding } from './report';

/** Annotates or checks a project, prints what there is to say, and gives the exit code. */
export function run(request: Request): number {
  const context = new Context(openProject(request), request.check);
  const survey = request.fromClassTransformer && migrate(context);
  planClasses(context);
  listLeftovers(context);
  if (survey) finishMigration(context, survey);
  return request.check ? check(context) : write(context);
}

function check({ report }: Context): number {
  const findings = report.lines(['problem', 'change'], lineOf);
  if (findings.length === 0) {
    console.log('Every saved member has its type.');
    return 0;
  }
  console.error(findings.join('\n'));
  console.error(
    `${count(findings.length, 'problem')}. Without --check, satsuma annotate writes the missing types.`,
  );
  return 1;
}

function write(context: Context): number {
  const { changes, editor, report, types } = context;
  for (const [model, change] of changes) writeClass(context, model, change);
  types.constants.finish();
  const texts = editor.finish();
  writeFiles(texts);

  const newLineOf = (finding: Finding): number =>
    lineOf(finding) + editor.editsOf(finding.file).linesAddedBefore(finding.position);
  const problems = report.lines(['problem'], newLineOf);
  const summary =
    texts.size === 0 ? 'No file was changed.' : `Changed ${count(texts.size, 'file')}.`;
  console.log([...report.lines(['note'], newLineOf), summary].join('\n'));
  if (problems.length === 0) return 0;
  console.error(
    [...problems, `${count(problems.length, 'thing')} left for you to decide.`].join('\n'),
  );
  return 1;
}

function lineOf({ file, position }: Finding): number {
  return file.getLineAndCharacterOfPosition(position).line + 1;
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
