// The first test boots the engine, and on a new machine downloads it.
export default { test: { testTimeout: 120_000 } };
