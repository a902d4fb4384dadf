import { globSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import base from './vitest.config.ts';

/** The files of which `npm test` runs only a part. */
const shortened = globSync('test/**/*.test.ts').filter((file) =>
  /\b(INTERRUPTIONS|LONG_SUITE_MODES)\b/.test(readFileSync(file, 'utf8')),
);

export default defineConfig({
  test: {
    ...base.test,
    include: ['test/**/*.slow.ts', ...shortened],
    env: { ...base.test?.env, IN_FULL: 'true' },
  },
});
