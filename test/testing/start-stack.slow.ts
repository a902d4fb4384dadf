import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createClient } from '../../client/index.ts';
import { startStack } from '../../testing/index.ts';
import { useFolder } from '../support/command.ts';

const folder = useFolder();
const DAY = 24 * 60 * 60;

async function start(options) {
  const stack = await startStack(options);
  onTestFinished(() => stack.stop());
  return stack;
}

test('a moved clock, a user and their token outlast a restart, which a Sila elsewhere is then refused', async () => {
  const data = join(folder.path, 'kept');
  const first = await start({ data });
  const { access_token } = await first.createUser({ sub: 'alice', balance: 700 });
  const moved = await first.advanceClock(3 * DAY);
  await first.stop();

  const second = await start({ data, timing: 'real' });
  expect(Number(await second.advanceClock(0))).toBeGreaterThan(Number(moved));
  expect((await createClient({ url: second.url, token: access_token }).getWallet()).sila_balance).toBe(700);
  await second.advanceClock(600);
  const doctor = [join(import.meta.dirname, '../../bin/launch.mjs'), 'doctor', '--stage', 'local', '--data', data];
  expect((await promisify(execFile)(process.execPath, doctor).catch((error) => error)).stdout).toContain('0 failures');
  await second.stop();

  for (const name of ['SILA_APP_HANDLE', 'SILA_CLIENT_ID', 'SILA_CLIENT_SECRET']) vi.stubEnv(name, 'dummy');
  onTestFinished(() => vi.unstubAllEnvs());
  await expect(startStack({ data, silaUrl: `${second.url}/0.2` })).rejects.toThrow(/clock of .* has been moved/);
});

test('a stack says why it refuses, and leaves nothing behind', async () => {
  const lines = [];
  const stack = await start({ onOutput: (line) => lines.push(line) });
  await expect(stack.advanceClock(-1)).rejects.toThrow('answered 400: advance_seconds must be a number from 0');
  await stack.addFault({ service: 'sila', when: 'before', answer: 400 });
  await stack.clearFaults();
  expect(await stack.runJob('refresh-token')).toHaveProperty('secondsLeft');
  const service = createClient({ url: stack.url, token: await stack.token({ service: true }) });
  expect((await service.getEntities()).success).toBe(true);
  expect(lines).toContainEqual(expect.stringContaining('400 POST /_local/clock'));

  await stack.stop();
  expect(existsSync(stack.data)).toBe(false);
  await expect(stack.ledger()).rejects.toThrow('Was it stopped?');
});

test('a stack that cannot start says why', async () => {
  const config = folder.write(
    'own.json',
    '{"stages": {"a": {"sila": {"environment": "sandbox", "appHandle": "app"}}}}',
  );
  await expect(startStack({ config, like: 'b' })).rejects.toThrow('did not start. The configuration has no stage "b"');
});

test('a stack ends with a test run that is killed', async () => {
  const data = join(folder.path, 'orphan');
  const script = `const [entry, data] = process.argv.slice(1);
    console.log((await (await import(entry)).startStack({ data })).url)`;
  const entry = new URL('../../testing/index.ts', import.meta.url).href;
  const run = spawn(process.execPath, ['--input-type=module', '-e', script, entry, data]);
  await once(run.stdout, 'data');
  expect(existsSync(join(data, 'pid'))).toBe(true);
  run.kill('SIGKILL');
  await vi.waitFor(() => expect(existsSync(join(data, 'pid'))).toBe(false), { timeout: 60_000 });
});
