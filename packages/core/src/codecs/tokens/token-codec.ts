import type { TokenHandler } from '../../types/handler';
import type { Codec } from '../codec';
import type { Compiler } from '../compiler';
import { CheckedReader } from './reader';
import { CheckedWriter } from './writer';

/** The codec of a `{ write, read }` handler. */
export function tokenCodec(compiler: Compiler, handler: TokenHandler): Codec {
  return {
    kind: 'tokens',
    expected: 'any value',
    of: [],
    holds: () => true,
    save(writer, value, state) {
      const tokens = new CheckedWriter(compiler, writer, state);
      handler.write(tokens, value, compiler.context);
      tokens.close();
      state.handlerWroteNull = tokens.isNull;
    },
    load(reader, state) {
      // The handler must never be given the placeholder for a refused value.
      const { issues } = state;
      state.issues = undefined;
      try {
        const tokens = new CheckedReader(compiler, reader, state);
        const value = handler.read(tokens, compiler.context);
        tokens.close();
        return value;
      } finally {
        state.issues = issues;
      }
    },
  };
}
