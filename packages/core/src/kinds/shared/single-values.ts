import { attempt } from '../../base/objects';
import { SingleValueReader } from '../../archive/tree/single-value';
import type { Codec } from '../../contract/codec';
import type { Compiler } from '../../contract/compiler';
import type { LoadState } from '../../contract/state';
import { Loading } from '../../kernel/state';

/** What a literal would load as, in a box, or `undefined` if the type refuses it. */
export function loadLiteral(
  { settings }: Compiler,
  codec: Codec,
  token: unknown,
): [unknown] | undefined {
  return attempt(() => [codec.load(new SingleValueReader(token, settings), new Loading(1, []))]);
}

/** Runs a part of a load that must stop at its first refusal, even in `tryLoad`. */
export function withoutIssues<T>(state: LoadState, load: () => T): T {
  const { issues, room } = state;
  state.issues = undefined;
  try {
    return load();
  } finally {
    state.issues = issues;
    state.room = room;
  }
}
