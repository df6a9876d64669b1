/** The dialect that this run of the tests was compiled with. */
export const dialect = process.env.TS_NODE_PROJECT?.includes('legacy') ? 'legacy' : 'standard';

/** A class decorator that puts a subclass in the place of its class, as logging and DI libraries do. */
export const Wrap: (Class: any, context?: unknown) => any = (Class) =>
  class extends Class {
    get isWrapped() {
      return true;
    }
  };
