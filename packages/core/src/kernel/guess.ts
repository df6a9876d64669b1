import { withHint } from '../base/error';
import { annotationError, nameOf } from '../base/wording';
import type { Compiler } from '../contract/compiler';
import type { Class } from '../contract/type';
import { registry } from '../annotations/registry';

const ADVICE =
  "The command satsuma annotate writes types for you. To go on without, set guesses: 'allow'.";

/** Refuses a class's guesses, warns of them or passes over them, as the option `guesses` says. */
export function reportGuesses(compiler: Compiler, Class: Class, guesses: readonly string[]): void {
  if (guesses.length === 0 || compiler.guesses === 'allow') return;
  const name = nameOf(Class);
  const reason = `The annotations of ${name} leave something to be guessed:`;
  const hint = guesses.map((guess) => `\n  ${name}.${guess}`).join('') + `\n${ADVICE}`;
  if (compiler.guesses === 'error') {
    compiler.isBroken = true;
    throw annotationError(reason, hint);
  }
  const warned = (registry.warned ??= new WeakSet());
  if (warned.has(Class)) return;
  warned.add(Class);
  console.warn(withHint(reason, hint));
}
