/** Whether this is `npm run test:long`, which adds the tests that take too long for every run. */
export const isLongRun = import.meta.env.MODE === "long";
