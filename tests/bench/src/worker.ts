// Runs one suite in a process of its own, and prints its result as JSON.
const [suite, ...args] = process.argv.slice(2);
const [run] = Object.values(require(`./suites/${suite}`)) as ((...args: string[]) => unknown)[];
Promise.resolve(run(...args)).then((result) => console.log(JSON.stringify(result)));
