// Runs one suite in a process of its own. Its arguments and its result are JSON.
const [suite, args] = process.argv.slice(2);
const [run] = Object.values(require(`./suites/${suite}`)) as ((...args: unknown[]) => unknown)[];
Promise.resolve(run(...JSON.parse(args))).then((result) => console.log(JSON.stringify(result)));
