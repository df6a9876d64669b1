// Runs one suite in a process of its own, and prints its result as JSON.
const [suite, ...args] = process.argv.slice(2);
const [run] = Object.values(await import(`./suites/${suite}.js`)) as ((...args: string[]) => unknown)[];
console.log(JSON.stringify(await run(...args)));

export {};
