#!/usr/bin/env node
// CommonJS, because Node starts it sooner than a module.
const { loadBundle } = require('../dist/load.cjs');

loadBundle()
  .main(process.argv[1], process.argv.slice(2), `${__dirname}/..`)
  .then((status) => process.exit(status));
