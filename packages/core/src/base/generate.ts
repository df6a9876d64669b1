let isForbidden = false;
let serial = 0;

/** A property's name or a key as code. It is the only way by which a user's text gets into generated code. */
export function literal(property: string | number): string {
  return JSON.stringify(property);
}

/**
 * Evaluates an expression that can see the properties of `scope` as variables. Gives `undefined`
 * where generating code is forbidden, so every caller needs a fallback.
 */
export function generate<Result>(scope: object, code: string): Result | undefined {
  if (isForbidden) return undefined;
  let factory;
  try {
    // Functions with the same text would share what the engine learns, hence the serial number.
    factory = new Function(
      'scope',
      `'use strict'; // ${serial++}\nconst { ${Object.keys(scope)} } = scope; return (${code})`,
    );
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    // A Content-Security-Policy reports each attempt, so there is no second one.
    isForbidden = true;
    return undefined;
  }
  return factory(scope);
}
