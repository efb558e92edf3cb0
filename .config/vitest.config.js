/** Turns a skipped test into a failure, so that CI cannot pass without its reference data and programs. */
const forbidSkips = {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    for (const test of skipped) console.error(`Skipped, but required here: ${test.fullName}`);
    if (skipped.length > 0) process.exitCode = 1;
  },
};

export default {
  root: process.cwd(),
  test: {
    exclude: ['**/node_modules/**', '**/dist/**'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // nx already runs one package on each core.
    maxWorkers: 1,
    reporters: process.env.MODEMIX_FORBID_SKIPS ? ['default', forbidSkips] : ['default'],
  },
};
