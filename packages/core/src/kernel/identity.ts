import type { Identity } from '../contract/compiler';

const same = <T>(value: T): T => value;

/** Without `references`, every value is saved where it stands. */
export const NO_IDENTITY: Identity = {
  container: same,
  converter: same,
  view: same,
  value: same,
  finished: same,
  unloaded: same,
  escapeKey: same,
  unescapeKey: same,
  chooser: (codec, choose) => ({
    ...codec,
    load: (reader, state) => choose(reader, state)(reader, state),
  }),
  whenLoaded: (load, action) => (reader, state, shared, tag) => {
    const start = reader.mark();
    const value = load(reader, state, shared, tag);
    action(value, reader, start, state);
    return value;
  },
  saveRoot(codec, writer, value, state) {
    codec.save(writer, value, state);
    return 0;
  },
  beginLoad() {},
};
