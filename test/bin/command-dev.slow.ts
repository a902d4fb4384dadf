import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { startSilaSimulator } from '../../local/sila/simulator.ts';
import { Clock } from '../../local/simulation/clock.ts';
import { http } from '../support/caller.ts';
import { runCommand, useFolder } from '../support/command.ts';
import { person } from '../support/people.ts';

const folder = useFolder();
const children = [];
afterEach(() => {
  for (const child of children.splice(0)) child.kill('SIGKILL');
});

/** As npm runs a script where `sh` is dash, which stays between them. */
const THROUGH_SHELL = ['sh', '-c', '"$@"; exit', 'sh'];

function launch(args, env, through = []) {
  const [file, ...rest] = [
    ...through,
    process.execPath,
    join(import.meta.dirname, '../../bin/launch.mjs'),
    'dev',
    ...args,
  ];
  const child = spawn(file, rest, { env: { ...process.env, ...env } });
  children.push(child);
  const dev = { child, stdout: '', stderr: '', ended: once(child, 'close').then(([code]) => code) };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (dev[name] += text));
  return dev;
}

const printed = (dev, pattern) =>
  vi.waitFor(() => expect(dev.stdout, dev.stderr).toMatch(pattern), { timeout: 100_000 });

async function start(data, args = [], env = {}, through = []) {
  const dev = launch(['--port', '0', '--data', data, ...args], env, through);
  await printed(dev, /check_handle/);
  const url = /running at (\S+)/.exec(dev.stdout)[1];
  const token = async () => (await http('POST', `${url}/_local/token`, { body: { sub: 'ada' } })).body.access_token;
  const call = async (method, path, body, bearer) =>
    http(method, url + path, { body, headers: { authorization: `Bearer ${bearer ?? (await token())}` } });
  return Object.assign(dev, {
    url,
    token,
    call,
    aws: JSON.parse(readFileSync(join(data, 'endpoint.json'), 'utf8')).url,
  });
}

async function expectToStop(dev, data, signal, code = 0) {
  dev.child.kill(signal);
  expect(await dev.ended).toBe(code);
  for (const url of [dev.url, dev.aws]) await expect(http('GET', url)).rejects.toThrow(/ECONNRE/);
  expect(['endpoint.json', 'pid'].filter((name) => existsSync(join(data, name)))).toEqual([]);
}

test('dev says where it is, prints a line a request, stops on either signal, and keeps its state', async () => {
  const data = join(folder.path, 'kept');
  const local = ['--stage', 'local', '--data', data];
  const login = (...args) =>
    runCommand(['login', 'ada@example.com', '--json', ...args, ...local], { input: 'Correct-horse-9' });
  const first = await start(data);
  expect(first.stdout).toMatch(/^sila-gateway is running at http:\/\/127\.0\.0\.1:\d+ \(oauth2, simulated Sila/);
  expect(first.stdout).toContain(`curl -s ${first.url}/_local/token`);

  const greeting = first.stdout.length;
  const { sub, access_token } = (await login('--create')).json;
  expect((await first.call('POST', '/0.2/register', person('ada'), access_token)).status).toBe(200);
  await first.call('POST', '/0.2/get_entity', { header: { user_handle: 'other' } }, access_token);
  for (const headers of [{ host: 'example.com' }, { origin: 'https://example.com' }]) {
    expect((await http('POST', `${first.url}/_local/token`, { body: { sub: 'ada' }, headers })).status).toBe(403);
  }
  await printed(first, /(_local\/token \d+ ms.*){2}/s);
  expect(first.stdout.slice(greeting).replace(/^\d\d:\d\d:\d\d | \d+ ms/gm, '')).toBe(
    '200 POST /0.2/register\n403 POST /0.2/get_entity GATEWAY_FORBIDDEN\n403 POST /_local/token\n403 POST /_local/token\n',
  );

  const port = new URL(first.url).port;
  const rival = launch(['--port', port, '--data', join(folder.path, 'rival')]);
  expect([await rival.ended, rival.stderr]).toEqual([
    1,
    `error: Port ${port} is in use. Choose another with --port.\n`,
  ]);
  await expectToStop(first, data, 'SIGINT');
  expect((await runCommand(['doctor', ...local])).stderr).toContain('No local stack is running');

  const second = await start(data);
  expect((await second.call('POST', '/0.2/get_entity', {}, access_token)).body.user_handle).toBe('ada');
  expect((await login()).json.sub).toBe(sub);
  await expectToStop(second, data, 'SIGTERM');
});

test("dev talks to the Sila that --sila-url names, and stops when a signal ends npm's shell", async () => {
  const app = {
    handle: 'local_app',
    clientId: 'id',
    clientSecret: 'secret',
    address: `0x${'1'.repeat(40)}`,
    webhookKey: 'key',
  };
  const sila = await startSilaSimulator({ app, clock: new Clock() });
  onTestFinished(() => sila.close());
  const data = join(folder.path, 'other');
  const env = { SILA_APP_HANDLE: app.handle, SILA_CLIENT_ID: app.clientId, SILA_CLIENT_SECRET: app.clientSecret };
  const dev = await start(
    data,
    ['--sila-url', `${sila.url}/`],
    { ...env, npm_lifecycle_script: "'sila-gateway'" },
    THROUGH_SHELL,
  );
  expect((await dev.call('POST', '/0.2/register', person('ada'))).status).toBe(200);
  expect(sila.entity('ada')).toBeDefined();
  await expectToStop(dev, data, 'SIGTERM', null);
});

test.runIf(process.platform === 'linux' && existsSync('/bin/dash'))(
  "dev outlasts a pause, and stops when npm's shell holds a SIGINT",
  async () => {
    const data = join(folder.path, 'paused');
    const dev = await start(data, [], { npm_lifecycle_script: 'node bin/launch.mjs dev' }, [
      'dash',
      ...THROUGH_SHELL.slice(1),
    ]);
    const own = Number(readFileSync(join(data, 'pid'), 'utf8'));
    for (const paused of [[dev.child.pid, own], [dev.child.pid], [own]]) {
      for (const signal of ['SIGSTOP', 'SIGCONT']) {
        for (const pid of paused) process.kill(pid, signal);
        await setTimeout(400);
      }
      expect((await dev.call('GET', '/health')).status).toBe(200);
    }
    await expectToStop(dev, data, 'SIGINT', null);
  },
);

test('a bad flag gives one line', async () => {
  const dev = launch(['--prot', '1']);
  expect([await dev.ended, dev.stdout, dev.stderr]).toEqual([
    2,
    '',
    "error: unknown option '--prot' (Did you mean --port?)\n",
  ]);
});
