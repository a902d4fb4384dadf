import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { TOPICS } from '../../../bin/commands/confirm/assumptions/index.ts';
import { isSilaProduction } from '../../../bin/commands/confirm/hosts.ts';
import { json } from '../../../local/simulation/messages.ts';
import { misuse, oneLine, runCommand } from '../../support/command.ts';
import { BREAKS } from './breaks.ts';
import { useConfirmedStage } from './stage.ts';

const ASSUMPTIONS = TOPICS.flatMap(({ assumptions }) => assumptions);
const NAMES = ASSUMPTIONS.map(({ name }) => name);
const MINUTE = 60_000;

describe('the list of assumptions', () => {
  test('has a way to break each one that has a probe', () => {
    const broken = Object.keys(BREAKS).filter((name) => Object.keys(BREAKS[name]).length > 0);
    expect(broken.sort()).toEqual(ASSUMPTIONS.flatMap(({ name, probe }) => (probe ? name : [])).sort());
  });

  test('names each once, and only files that exist', () => {
    expect(new Set(NAMES).size).toBe(NAMES.length);
    const files = JSON.stringify(ASSUMPTIONS).match(/\b(shared|functions|lib|docs)\/[\w/-]*(\.\w+)?/g);
    expect(files.length).toBeGreaterThan(20);
    expect(files.filter((file) => !existsSync(file))).toEqual([]);
  });

  test('is printed in full by --list, without a stage', async () => {
    const { code, stdout } = await runCommand(['confirm', '--list']);
    expect(code).toBe(0);
    for (const { assumes, risk, remedy, byHand } of ASSUMPTIONS) {
      const lines = [`Assumed: ${assumes}`, `At risk: ${risk}`, `What to do: ${remedy}`, `By hand: ${byHand}`];
      expect(stdout).toContain(lines.join('\n    '));
    }
    expect(stdout).toContain('  revoked-token-rejection, under OAuth2, by hand\n');
    const { json: listed } = await runCommand(['confirm', '--list', '--json', '--only', 'overdrafts', 'addenda']);
    expect(listed.assumptions).toMatchObject([
      { name: 'overdrafts', automatic: true },
      { name: 'addenda', automatic: false },
    ]);
  });
});

test.each([
  ['https://api.silamoney.com/0.2', true],
  ['https://API.SilaMoney.com.:443/0.2', true],
  ['https://sandbox.silamoney.com@api.silamoney.com/sandbox', true],
  ['https://sandbox.silamoney.com/0.2', false],
  ['http://127.0.0.1:4000/0.2', false],
])("%s is Sila's production: %s", (url, isProduction) => expect(isSilaProduction(url)).toBe(isProduction));

describe('confirm', () => {
  const stage = useConfirmedStage();
  const { gateway, folder } = stage;
  const run = (args, options) => runCommand(['confirm', '--stage', 'local', '--data', folder.path, ...args], options);
  const resultsOf = (checks) => Object.values(checks).map(({ result }) => result);

  test('leaves what needs a frozen account unchecked, with why, and goes on from there in a later run', async () => {
    gateway.sila.options.bankCheckMs = 10 * MINUTE;
    const only = ['idempotency-keys', 'search-by-reference'];
    const first = await stage.confirm({ only, wait: 5 });
    expect(resultsOf(first)).toEqual(['unchecked', 'unchecked']);
    expect(first['search-by-reference'].detail).toMatch(/^Waited 5 s for Sila to unfreeze .* By hand: Pay, and search/);
    gateway.sila.options.bankCheckMs = 0;
    expect(resultsOf(await stage.confirm({ only }))).toEqual(['confirmed', 'confirmed']);
    expect([gateway.silaCalls('/register').length, gateway.silaCalls('/link_account').length]).toEqual([2, 1]);
  });

  test('names a new account without digits, since the sandbox refuses debits if 420 is in the name', async () => {
    expect(resultsOf(await stage.confirm({ only: ['frozen-links'] }))).toEqual(['confirmed']);
    expect(gateway.silaCalls('/link_account').at(-1).body.account_name).toMatch(/^confirm-[a-z]{8}$/);
  });

  test('passes on the local stack, prints no secret, and leaves the token alone', async () => {
    gateway.sila.webhooks.mode = 'deliver';
    const { code, json: report, stdout, stderr } = await run(['--json']);
    expect(code).toBe(0);
    const anyResult = expect.stringMatching(/^(confirmed|unchecked)$/);
    expect(report).toEqual({
      checks: NAMES.map((name) => ({ name, result: anyResult, detail: expect.stringMatching(/\w/) })),
    });
    // These take a week, a machine that is not busy, and payouts.
    const mayWait = ['old-idempotency-keys', 'webhooks-listed-in-time', 'astra-list-order'];
    const due = ASSUMPTIONS.filter(({ name, probe, only }) => probe && only !== 'ecdsa' && !mayWait.includes(name));
    const missed = report.checks.filter(
      ({ name, result }) => result !== 'confirmed' && due.some((each) => each.name === name),
    );
    expect(missed).toEqual([]);

    const tokens = gateway.sila.requests.flatMap(({ headers }) => headers.authorization?.split(' ')[1] ?? []);
    const { clientSecret, webhookKey } = gateway.sila.app;
    for (const secret of new Set([...tokens, clientSecret, webhookKey, 'eyJ', 'X-Amz-']))
      expect(stdout + stderr).not.toContain(secret);
    expect(gateway.silaCalls('/auth_token').map(({ method }) => method)).toEqual(['POST']);
    for (const metric of ['CredentialsRejected', 'WebhookSignaturesUnverified', 'SilaFailures']) {
      expect(gateway.metric(metric), metric).toEqual([]);
    }
  });

  test('exits 1 on a refuted one, says what is at risk, and leaves out a token that Sila quotes', async () => {
    gateway.sila.faults.chooser = ({ headers }) => ({
      when: 'after',
      rewrite: (real) => (real.status === 401 ? json(401, { message: `Unknown: ${headers.authorization}` }) : real),
    });
    const { code, stdout } = await run(['--only', 'token-rejection', 'handle-spellings']);
    expect(code).toBe(1);
    expect(stdout).toMatch(
      /refuted +token-rejection\n.*401 \(Unknown: Bearer \.\.\.\)\.\n.*\n +At risk: .*\n +What to do: /,
    );
    expect(stdout).toMatch(
      /That was a stand-in, not Sila itself.\n\nStage "local": 1 confirmed, 1 refuted, 0 unchecked.\n$/,
    );
  });

  test.each([
    ['an outage', 'html'],
    ['a rate limit', json(429, { message: 'Request was throttled.' })],
    ['a refusal of everybody', json(403, { success: false, message: 'Not for this app.' })],
  ])('takes %s for neither answer', async (_, answer) => {
    const on = ({ url }) => /\/(get_document|update\/entity|transact|get_webhooks)$/.test(url.pathname);
    gateway.sila.faults.add({ when: 'before', on, answer, times: 99 });
    const only = ['stale-requests', 'own-documents', 'idempotency-keys', 'webhook-pages', 'overdrafts'];
    expect(resultsOf(await stage.confirm({ only }))).toEqual(only.map(() => 'unchecked'));
  });

  test('does not refute what takes longer than it may wait', async () => {
    BREAKS['search-by-reference']['the reference is not kept'](stage);
    BREAKS.metrics['log lines give no metrics'](stage);
    const only = ['search-by-reference', 'webhook-signatures', 'metrics'];
    expect(resultsOf(await stage.confirm({ only, wait: 10 }))).toEqual(only.map(() => 'unchecked'));
  });

  test("without a pool, takes a service's token from the environment", async () => {
    const withoutPool = (real) => ({ ...real, body: real.body.replace(/>(TokenUrl|UserPoolId)</g, '>Other<') });
    gateway.aws.faults.add({
      when: 'after',
      on: ({ body }) => body.includes('DescribeStacks'),
      rewrite: withoutPool,
      times: 99,
    });
    const check = async (env) => (await run(['--json', '--only', 'get-bodies'], { env })).json.checks[0];
    expect(await check()).toMatchObject({
      result: 'unchecked',
      detail: expect.stringContaining('SILA_GATEWAY_SERVICE_TOKEN'),
    });
    const token = await gateway.authorizer.issue({ service: true });
    expect(await check({ SILA_GATEWAY_SERVICE_TOKEN: token })).toMatchObject({ result: 'confirmed' });
  });

  test('refuses a production stage, by its configuration or as it is deployed, before it calls Sila', async () => {
    const before = gateway.sila.requests.length;
    const live = {
      account: '111111111111',
      region: 'us-west-2',
      sila: { environment: 'production', appHandle: 'app' },
      alarms: { emails: ['ops@example.com'] },
    };
    const config = folder.write('production.json', JSON.stringify({ stages: { live } }));
    const env = { AWS_ENDPOINT_URL: gateway.aws.url };
    expect(await runCommand(['confirm', '--config', config], { env })).toMatchObject(misuse("Sila's production"));
    const asProduction = (real) => ({ ...real, body: real.body.replace('sandbox\\":true', 'sandbox\\":false') });
    gateway.aws.faults.add({ when: 'after', on: '/configuration', rewrite: asProduction });
    expect(await run([])).toMatchObject(misuse("Sila's production"));
    expect(gateway.sila.requests.length).toBe(before);
  });

  test('fails when Sila rejects the stage, rather than pass with nothing checked', async () => {
    gateway.sila.revokeToken();
    gateway.sila.app.clientSecret = 'rotated';
    expect(await run([])).toMatchObject(oneLine('rejected.*doctor'));
  });

  test.each([
    [['--wait', 'soon'], 'whole number of seconds'],
    [['--only', 'luck'], 'idempotency-keys'],
    [['--origin', 'app.example.com'], 'must be a URL'],
  ])('%s is wrong usage', async (args, cause) => expect(await run(args)).toMatchObject(misuse(cause)));
});
