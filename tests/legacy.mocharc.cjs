// Runs the decorator tests a second time, compiled with experimentalDecorators.
process.env.TS_NODE_PROJECT = require.resolve('../tsconfig.legacy.json');

module.exports = { ...require('../.mocharc.json'), spec: 'tests/decorators/**/*.test.ts' };
