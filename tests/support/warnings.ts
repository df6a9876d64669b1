// Many tests guess on purpose. Mocha loads this first, so that their warnings stay out of its report.
const { warn } = console;

console.warn = (...parts: unknown[]) => {
  if (!String(parts[0]).includes('to be guessed')) warn(...parts);
};

/** What a call passes to `console.warn`. */
export async function warningsOf(call: () => unknown): Promise<string[]> {
  const [before, warnings] = [console.warn, [] as string[]];
  console.warn = (text) => warnings.push(text);
  try {
    await call();
  } finally {
    console.warn = before;
  }
  return warnings;
}
