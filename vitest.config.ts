import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const LONGEST_FILES = /(stored-data|operations|disbursements|exactly-once|campaign)\.(test|slow)\.ts$/;

/** Started last, a long file would leave the other core idle. */
class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => Number(LONGEST_FILES.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // Generous, since no test measures time: these only end a test that hangs.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    sequence: { sequencer: LongestFirst },
    // Files share a process and the modules that it has loaded, the CDK above all. Each starts stacks of its own.
    isolate: false,
    env: {
      AWS_ACCESS_KEY_ID: 'test',
      AWS_SECRET_ACCESS_KEY: 'test',
      AWS_REGION: 'us-west-2',
      AWS_EC2_METADATA_DISABLED: 'true',
      CDK_DISABLE_CLI_TELEMETRY: 'true',
    },
  },
});
