import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { awsError } from '../../../local/aws/service.ts';
import { json } from '../../../local/simulation/messages.ts';
import { MINUTE } from '../../../shared/base/runtime/time.ts';
import { addressOf, newPrivateKey } from '../../../shared/vendors/credentials/signing.ts';
import { useGateway } from '../../support/gateway.ts';
import { person } from '../../support/people.ts';

const TOKEN_LIFE = 8 * 60 * MINUTE;
const upstreamFailed = { status: 502, body: { error_code: 'GATEWAY_UPSTREAM_FAILED' } };
const isSecretCall = (operation) => (request) => request.headers['x-amz-target'] === `secretsmanager.${operation}`;

describe('under OAuth2', () => {
  const gateway = useGateway();
  const read = () => gateway.service.sila('check_handle', { header: { user_handle: 'anything' } });
  let fetchesBefore;
  const fetches = () => gateway.silaCalls('/auth_token').length - fetchesBefore;
  const lastToken = () => gateway.silaCalls('/check_handle').at(-1).headers.authorization;

  // Each test starts with an expired token in DynamoDB, where TTL has not removed it.
  beforeEach(() => {
    gateway.skip(TOKEN_LIFE + 1000);
    fetchesBefore = gateway.silaCalls('/auth_token').length;
  });

  test('50 cold instances that find no token make one call to /auth_token', async () => {
    await gateway.functions.prestart('check-handle', 50);
    const everyInstanceHasLooked = async () => {
      while (gateway.awsCalls.length < 100) await new Promise((resolve) => setTimeout(resolve, 20));
    };
    gateway.sila.faults.add({ on: '/auth_token', when: 'before', meanwhile: everyInstanceHasLooked });
    const replies = await Promise.all(Array.from({ length: 50 }, read));
    expect(replies.filter(({ status }) => status === 200)).toHaveLength(50);
    expect(fetches()).toBe(1);
    await gateway.functions.recycle();
  });

  test('a token that expired a second ago is a miss, and is never sent', async () => {
    await read();
    const sent = gateway.silaCalls('/check_handle').length;
    gateway.skip(TOKEN_LIFE + 1000);
    await gateway.functions.recycle();
    await read();
    expect(
      gateway
        .silaCalls('/check_handle')
        .slice(sent)
        .map(({ status }) => status),
    ).toEqual([200]);
    expect(fetches()).toBe(2);
  });

  test('the job calls Sila only in the last 30 minutes, so that no request waits', async () => {
    await gateway.runJob('refresh-token');
    await read();
    const first = lastToken();
    gateway.skip(TOKEN_LIFE - 31 * MINUTE);
    await gateway.runJob('refresh-token');
    expect(fetches()).toBe(1);
    gateway.skip(2 * MINUTE);
    await gateway.runJob('refresh-token');
    expect(fetches()).toBe(2);
    expect(gateway.metric('TokenSecondsLeft').at(-1)).toBeGreaterThan(7.9 * 3600);
    gateway.skip(30 * MINUTE);
    await read();
    expect([fetches(), lastToken() === first]).toEqual([2, false]);
  });

  test('after revoke-token, a request gets a new token by itself', async () => {
    await read();
    const first = lastToken();
    expect((await gateway.runJob('revoke-token')).body).toEqual({ revoked: true });
    expect((await read()).status).toBe(200);
    expect(lastToken()).not.toBe(first);
  });

  test('a late rejection takes the newer token, and evicts nothing', async () => {
    const otherFunction = () => gateway.service.sila('get_transactions');
    await Promise.all([read(), otherFunction()]);
    gateway.sila.revokeToken();
    expect([(await read()).status, (await otherFunction()).status]).toEqual([200, 200]);
    expect(fetches()).toBe(2);
  });

  test("Sila's other 401s and 403s pass through, even when they quote a rejection", async () => {
    await read();
    for (const [status, message] of [
      [401, 'The recipient is an app.'],
      [403, 'No account "The auth token is invalid."'],
    ]) {
      gateway.sila.faults.add({ when: 'before', answer: json(status, { success: false, message }) });
      expect(await read()).toMatchObject({ status, body: { message } });
    }
    expect(fetches()).toBe(1);
  });

  test('a token that keeps being rejected is a 502, and callers cannot keep having it replaced', async () => {
    gateway.skip(MINUTE - (gateway.clock.now() % MINUTE));
    const answer = json(401, { success: false, message: 'The auth token is invalid.' });
    gateway.sila.faults.add({ on: '/check_handle', when: 'before', answer, times: 100 });
    for (let count = 0; count < 12; count++) expect(await read()).toMatchObject(upstreamFailed);
    expect(fetches()).toBe(1 + 5);
  });

  test.each([
    [6, 200, 6],
    [32, 502, 30],
  ])('after %i requests fail to replace a revoked token, the next gets %i', async (failures, status, tries) => {
    await read();
    gateway.skip(MINUTE - (gateway.clock.now() % MINUTE));
    gateway.sila.revokeToken();
    let refused = 0;
    const meanwhile = () => refused++;
    gateway.sila.faults.add({ on: '/auth_token', when: 'before', meanwhile, answer: json(400, {}), times: failures });
    for (let count = 0; count < failures; count++) expect(await read()).toMatchObject(upstreamFailed);
    expect([(await read()).status, refused]).toEqual([status, tries]);
  });

  test('a holder of the lease that is killed does not leave the others stuck', async () => {
    gateway.sila.faults.add({
      on: '/auth_token',
      when: 'before',
      answer: 'cut',
      meanwhile: () => gateway.functions.killBusy(),
    });
    expect((await read()).status).toBe(500);
    gateway.skip(11_500);
    expect((await read()).status).toBe(200);
  });

  test('a request that waits for the holder of the lease looks less and less often', async () => {
    await gateway.functions.prestart('check-handle', 2);
    const looks = [];
    const enough = Promise.withResolvers();
    let waiting;
    function startWaiting() {
      const on = ({ headers, body }) => headers['x-amz-target']?.endsWith('.GetItem') && body.includes('token#sila');
      const meanwhile = () => looks.push(performance.now()) === 6 && enough.resolve();
      gateway.aws.faults.add({ on, when: 'before', meanwhile, times: 6 });
      waiting = read();
      return enough.promise;
    }
    gateway.sila.faults.add({ on: '/auth_token', when: 'before', meanwhile: startWaiting });
    expect([(await read()).status, (await waiting).status, fetches()]).toEqual([200, 200, 1]);
    // A slow machine can only widen the gap.
    expect(looks[5] - looks[4]).toBeGreaterThan(390);
  });

  test('a rotated secret is picked up when Sila rejects the old one', async () => {
    await read();
    gateway.sila.app.clientSecret = 'rotated-client-secret';
    gateway.aws.secrets.declared('sila-client').value = JSON.stringify({
      client_id: gateway.sila.app.clientId,
      client_secret: 'rotated-client-secret',
    });
    gateway.sila.revokeToken();
    expect((await read()).status).toBe(200);
  });

  test('a secret that has not been filled in says how to fill it, and works once it is', async () => {
    const secret = gateway.aws.secrets.declared('sila-client');
    const { value } = secret;
    secret.value = undefined;
    await gateway.functions.recycle();
    expect(await read()).toMatchObject(upstreamFailed);
    expect(gateway.logs.some(({ line }) => line.includes('sila-gateway secrets set --stage local'))).toBe(true);
    secret.value = value;
    expect((await read()).status).toBe(200);
  });
});

describe('under ECDSA', () => {
  const gateway = useGateway({ settings: { auth: 'ecdsa' } });
  let user;
  beforeAll(async () => {
    user = await gateway.onboard();
  });
  const secretOf = ({ handle }) =>
    gateway.aws.secrets.created.find(({ name }) =>
      name.endsWith(gateway.sila.entity(handle).wallets[0].address.toLowerCase()),
    );

  test('a key is stored before Sila hears of its address', async () => {
    let storedByThen;
    const meanwhile = () => {
      storedByThen = gateway.aws.secrets.created.map(({ name }) => name);
    };
    gateway.sila.faults.add({ on: '/register', when: 'before', meanwhile });
    await gateway.user().must('register', person('key.first'));
    expect(storedByThen).toContain(secretOf({ handle: 'key.first' }).name);
  });

  test('nothing is sent when the key cannot be stored, and the retry works', async () => {
    const caller = gateway.user();
    gateway.aws.faults.add({
      on: isSecretCall('CreateSecret'),
      when: 'before',
      answer: awsError('EncryptionFailure', 'No key'),
    });
    expect((await caller.sila('register', person('no.key'), { key: 'k' })).status).toBe(500);
    expect(gateway.sila.entity('no.key')).toBeUndefined();
    await caller.must('register', person('no.key'), { key: 'k' });
    await caller.must('get_entity');
  });

  test('refused registrations share one key, and a retry of the handle works', async () => {
    const caller = gateway.user();
    const { identity } = gateway.silaCalls('/register')[0].body;
    const before = gateway.aws.secrets.created.length;
    for (const handle of ['refused.1', 'refused.2', 'refused.1'])
      expect((await caller.sila('register', person(handle, { identity }))).status).toBe(400);
    await caller.must('register', person('refused.1'));
    await caller.must('get_entity');
    expect(gateway.aws.secrets.created).toHaveLength(before + 1);
  });

  test('a key that is not readable yet is waited for, and never replaced', async () => {
    await gateway.functions.recycle();
    const before = gateway.aws.secrets.created.length;
    const on = (request) => isSecretCall('GetSecretValue')(request) && request.body.includes('/wallets/');
    gateway.aws.faults.add({ on, when: 'before', times: 2, answer: awsError('ResourceNotFoundException', 'Not yet') });
    await user.must('get_entity');
    expect(gateway.aws.secrets.created).toHaveLength(before);
  });

  test('a key that somebody scheduled for deletion is not replaced, and the log says how to restore it', async () => {
    await gateway.functions.recycle();
    secretOf(user).isDeleted = true;
    expect((await user.sila('get_entity')).status).toBe(500);
    expect(gateway.logs.some(({ line }) => line.includes(`restore-secret --secret-id ${secretOf(user).name}`))).toBe(
      true,
    );
    secretOf(user).isDeleted = false;
    await user.must('get_entity');
  });

  test("a caller's own wallet address is refused", async () => {
    const address = addressOf(newPrivateKey());
    const own = await gateway.user().sila('register', person('own.key', { crypto_entry: { crypto_address: address } }));
    expect(own.body.validation_details).toEqual({
      crypto_entry: { crypto_address: expect.stringContaining('left out') },
    });
    expect((await user.sila('register_wallet', { wallet: { blockchain_address: address } })).status).toBe(400);
  });

  test('a wallet whose reply was lost can still be signed for', async () => {
    gateway.sila.faults.add({ on: '/register_wallet', when: 'after', answer: 'cut' });
    expect((await user.sila('register_wallet', { wallet: { nickname: 'lost' } })).status).toBe(504);
    expect((await user.must('get_wallet', { nickname: 'lost' })).wallet.nickname).toBe('lost');
  });

  test("a rejected app key is a 502, not the caller's 401, and a rotated one is picked up", async () => {
    const rotated = newPrivateKey();
    await user.must('get_entity');
    gateway.sila.app.address = addressOf(rotated);
    expect(await user.sila('get_entity')).toMatchObject(upstreamFailed);
    gateway.aws.secrets.declared('sila-app-key').value = `0x${rotated.toUpperCase()}\n`;
    gateway.skip(1000);
    await user.must('get_entity');
  });
});
