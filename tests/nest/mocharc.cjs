// Nest needs experimentalDecorators, so these tests have a run of their own.
process.env.TS_NODE_PROJECT = require.resolve('../../tsconfig.legacy.json');

module.exports = { ...require('../../.mocharc.json'), spec: 'tests/nest/*.nest.ts' };
