// No test uses the network, and reading extra certificates would triple the start-up of each command that one runs.
delete process.env.NODE_EXTRA_CA_CERTS;

export default {
  testMatch: ['<rootDir>/test/**/*.test.js'],
  // Looking these up through the sandbox would take most of the engines' time.
  sandboxInjectedGlobals: ['Array', 'BigInt', 'JSON', 'Map', 'Math', 'Number', 'Object', 'Set', 'String'],
  maxWorkers: '100%',
  testTimeout: 120_000,
  testResultsProcessor: '<rootDir>/test/support/skips.js',
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: {
    '\\.[jt]s$': [
      '@swc/jest',
      { jsc: { parser: { syntax: 'typescript' }, target: 'es2022', transform: { useDefineForClassFields: false } } },
    ],
  },
};
