import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '../../../../shared/base/runtime/time.ts';
import { countByService } from '../../../support/bundles.ts';
import { ALWAYS, disburse, driven, okBody } from '../../../support/disbursements.ts';
import { readFeed } from '../../../support/events.ts';
import { AUTH_MODES, useGateway } from '../../../support/gateway.ts';
import { person, uniqueName } from '../../../support/people.ts';
import {
  authorize,
  authorized,
  credit,
  customer,
  DEBIT_WORDING,
  debit,
  paymentsOf,
  prepareForRisk,
  RISK,
  remaining,
  verdict,
  verdictOf,
  withAccount,
} from '../../../support/risk.ts';
import { share } from '../../../support/sharing.ts';

const freeze = (gateway, { handle }) =>
  gateway.service.send('PUT', `/v1/handles/${handle}/freeze`, { reason: 'Case 77' });

const asService = (gateway, user) => ({ ...user, sila: gateway.service.sila });

const EVIDENCE = { accepted_at: '2024-05-01T09:30:00-07:00', ip_address: '203.0.113.9', user_agent: 'Example/1.0' };

describe.each(AUTH_MODES)('under %s', (auth) => {
  const gateway = useGateway({ settings: { auth, risk: RISK } });
  prepareForRisk(gateway);

  test('a debit needs an authorization of its account and amount, however the account is named', async () => {
    const ada = await customer(gateway, { balance: 500 });
    const { header, bankId: source_id, walletId: destination_id } = ada;
    const forms = [
      ['transact', { source_id, destination_id, route: 'ach' }],
      ['issue_sila', { source_id }],
      ['issue_sila', { account_name: 'DEFAULT' }],
      ['issue_sila', {}],
    ];
    const tryEach = async (amount) => {
      const verdicts = new Set();
      for (const caller of [ada, gateway.service]) {
        for (const [name, body] of forms) verdicts.add(await verdict(caller.sila(name, { header, amount, ...body })));
      }
      return [...verdicts];
    };
    await withAccount(ada, uniqueName('other'));
    expect(await tryEach(100)).toEqual(['agreement_required']);
    expect(await verdict(credit(ada))).toBe('paid');
    const { id } = await authorize(ada, { max_amount: 100 });
    expect(await tryEach(101)).toEqual(['agreement_required']);
    expect(await tryEach(100)).toEqual(['paid']);
    // Sila is given the account that was checked, and no name to resolve.
    expect(
      gateway
        .silaCalls('/issue_sila')
        .slice(-3)
        .map(({ body }) => [body.source_id, body.account_name]),
    ).toEqual(Array(3).fill([source_id, undefined]));

    expect(okBody(await ada.send('DELETE', `/v1/agreements/${id}`)).status).toBe('revoked');
    expect(await tryEach(100)).toEqual(['agreement_required']);
  });

  test('a warm debit makes at most three more DynamoDB calls than without risk', async () => {
    const ada = await customer(gateway);
    for (const [payer, without] of [
      [ada, 4],
      [asService(gateway, ada), 3],
    ]) {
      let calls;
      for (const _ of [1, 2]) {
        await authorize(ada, { use: 'once' });
        const before = gateway.awsCalls.length;
        expect(await verdict(debit(payer, 100, uniqueName('key')))).toBe('paid');
        calls = countByService(gateway.awsCalls.slice(before));
      }
      expect(calls).toEqual({ dynamodb: without + 3 });
    }
  });

  test('a proof has the wording, the acceptance and the payment, and is for its own user and services', async () => {
    const [ada, eve] = [await customer(gateway), await customer(gateway)];
    const { id } = await authorize(ada, { use: 'once' }, { headers: { 'user-agent': 'Secret Browser/9' } });
    const { transaction_id } = okBody(await debit(ada, 250));
    const path = `/v1/transactions/${transaction_id}/authorization`;
    const proof = okBody(await ada.get(path));
    expect(proof).toMatchObject({
      wording: { id: 'ach_debit', text: DEBIT_WORDING },
      acceptance: { id, status: 'used', accepted_by: ada.sub, ip_address: '127.0.0.1', user_agent: 'Secret Browser/9' },
      payment: { transaction_id, user_handle: ada.handle, sila_amount: 250, entity_name: expect.any(String) },
    });
    expect(okBody(await gateway.service.get(path)).acceptance).toEqual(proof.acceptance);
    expect((await eve.get(path)).status).toBe(404);
    expect((await eve.send('DELETE', `/v1/agreements/${id}`)).status).toBe(404);
    expect(JSON.stringify([gateway.logs, gateway.aws.eventBridge.published])).not.toContain('Secret Browser');
  });
});

describe('the gate', () => {
  const gateway = useGateway({ settings: { auth: 'oauth2', risk: RISK } });
  prepareForRisk(gateway);
  const loseReplies = (when) => gateway.sila.faults.add({ on: '/transact', when, answer: 'cut', times: ALWAYS });

  test('terms come before /register, and their own before a virtual account, for services too', async () => {
    const [user, handle, managed] = [gateway.user(), uniqueName('handle'), uniqueName('handle')];
    expect(await verdict(user.sila('register', person(handle), { key: 'first' }))).toBe('agreement_required');
    okBody(await user.post('/v1/agreements', { wording: 'terms' }));
    await user.must('register', person(handle), { key: 'first' });

    expect(await verdict(gateway.service.sila('register', person(managed)))).toBe('agreement_required');
    const recorded = await gateway.service.post('/v1/agreements', {
      wording: 'terms',
      user_handle: managed,
      ...EVIDENCE,
    });
    expect(okBody(recorded)).toMatchObject({ ...EVIDENCE, accepted_at: '2024-05-01T16:30:00.000Z' });
    await gateway.service.must('register', person(managed));

    const ada = await customer(gateway);
    const open = (caller) =>
      caller.sila('open_virtual_account', { header: ada.header, virtual_account_name: uniqueName('v') });
    okBody(await ada.post('/v1/agreements', { wording: 'terms' }));
    for (const caller of [ada, gateway.service]) expect(await verdict(open(caller))).toBe('agreement_required');
    okBody(await ada.post('/v1/agreements', { wording: 'virtual_account' }));
    for (const caller of [ada, gateway.service]) okBody(await open(caller));
  });

  test('a wording never changes, and any caller reads it', async () => {
    const publish = (text, id = 'terms') => gateway.service.send('PUT', `/v1/wordings/${id}`, { kind: 'terms', text });
    expect([(await publish('The terms.')).status, (await publish('Other terms.')).status]).toEqual([200, 409]);
    expect(okBody(await gateway.user().get('/v1/wordings/terms'))).toMatchObject({ kind: 'terms', text: 'The terms.' });
    expect(Object.keys((await publish('x'.repeat(50_001), 'long')).body.validation_details)).toEqual(['text']);
    expect((await gateway.service.get('/v1/wordings/long')).status).toBe(404);
  });

  test('a bad agreement is refused by name, and nothing is stored', async () => {
    const [ada, eve] = [await customer(gateway), await customer(gateway)];
    const good = { wording: 'ach_debit', bank_account_id: ada.bankId, max_amount: 100, use: 'once' };
    const recorded = { ...good, ...EVIDENCE, user_handle: ada.handle };
    for (const [caller, body, named] of [
      [ada, { ...good, wording: 'unheard-of' }, /wording is not published/],
      [ada, { wording: 'ach_debit' }, /bank_account_id is required.*max_amount is required.*use is required/],
      [ada, { ...good, wording: 'terms' }, /bank_account_id is only for authorizing debits/],
      [ada, { ...good, max_amount: 10.5 }, /max_amount must be a whole number/],
      [ada, { ...good, bank_account_id: eve.bankId }, /bank_account_id is not a bank account of this handle/],
      [ada, { ...good, bank_account_id: ada.walletId }, /bank_account_id is not a bank account of this handle/],
      [ada, { ...good, ip_address: '203.0.113.9' }, /Only a service may send ip_address/],
      [gateway.service, good, /user_handle is required.*accepted_at.*ip_address.*user_agent/],
      [gateway.service, { ...recorded, bank_account_id: eve.bankId }, /bank_account_id is not/],
      [
        gateway.service,
        { ...recorded, accepted_at: '2024-05-01T09:30:00' },
        /accepted_at must be a time with its zone/,
      ],
      [gateway.service, { ...recorded, accepted_at: '2999-01-01T00:00:00Z' }, /accepted_at is in the future/],
      [gateway.service, { ...recorded, ip_address: '1.2.3.4, 5.6.7.8' }, /ip_address must be one/],
    ]) {
      const reply = await caller.post('/v1/agreements', body);
      expect([reply.status, reply.body.message]).toEqual([expect.toBeOneOf([400, 403]), expect.stringMatching(named)]);
    }
    expect(okBody(await ada.get('/v1/agreements'))).toEqual({ agreements: [] });
  });

  test("agreements are listed newest first over all of a user's handles, and a revoked one stays", async () => {
    const ada = await customer(gateway);
    const other = await customer(gateway, { sub: ada.sub });
    const made = [
      await authorize(ada),
      okBody(await ada.post('/v1/agreements', { wording: 'terms' })),
      await authorize(other),
    ];
    await ada.send('DELETE', `/v1/agreements/${made[0].id}`);
    const first = okBody(await ada.get('/v1/agreements?limit=2'));
    const second = okBody(await ada.get(`/v1/agreements?limit=2&before=${first.next}`));
    expect([...first.agreements, ...second.agreements].map(({ id, status }) => [id, status])).toEqual([
      [made[2].id, 'active'],
      [made[1].id, 'active'],
      [made[0].id, 'revoked'],
    ]);
    expect(second.next).toBeUndefined();
    expect(okBody(await gateway.service.get('/v1/agreements?limit=2')).agreements).toEqual(first.agreements);
  });

  test('another agreement under a key that has been forgotten is a new one, with its own proof', async () => {
    const ada = await customer(gateway);
    const other = await customer(gateway, { sub: ada.sub });
    const first = await authorize(ada, { max_amount: 100 }, { key: 'consent' });
    gateway.skip(31 * DAY);
    const later = { ...other, ...gateway.user(ada.sub) };
    const second = await authorize(later, { max_amount: 900 }, { key: 'consent' });
    const { transaction_id } = okBody(await debit(later, 900));
    const { acceptance } = okBody(await later.get(`/v1/transactions/${transaction_id}/authorization`));
    expect(acceptance).toMatchObject({ id: second.id, bank_account_id: other.bankId, max_amount: 900 });
    expect(second.id).not.toBe(first.id);
  });

  test('a one-time authorization pays one of several debits at once, and a replay of that one', async () => {
    const ada = await customer(gateway);
    await authorize(ada, { use: 'once' });
    const verdicts = await Promise.all(['a', 'b', 'c', 'd'].map((key) => verdict(debit(ada, 100, key))));
    expect(verdicts.toSorted()).toEqual([...Array(3).fill('agreement_required'), 'paid']);
    expect((await debit(ada, 100, 'abcd'[verdicts.indexOf('paid')])).headers['idempotent-replayed']).toBe('true');
  });

  test('50 payments at once, over two handles, never pass a limit together', async () => {
    const ada = await authorized(gateway);
    const handles = [ada, await authorized(gateway, { sub: ada.sub })];
    gateway.skip(MINUTE);
    const replies = await Promise.all(Array.from({ length: 50 }, (_, n) => debit(handles[n % 2], 900)));
    expect(replies.map(verdictOf).sort()).toEqual([...Array(39).fill('limit'), ...Array(11).fill('paid')]);
    expect(handles.flatMap((user) => paymentsOf(gateway, user))).toHaveLength(11);
  }, 120_000);

  test('a refusal says what remains, leaves the key free, is audited, and ends with the window', async () => {
    const ada = await authorized(gateway, { balance: 50_000 });
    okBody(await debit(ada, 9000));
    const { body } = await debit(ada, 1001, 'rent');
    expect(body).toMatchObject({ reason: 'limit', remaining: { of: 'debits', days: 1, cents: 1000, count: 11 } });
    expect(body.message).toContain('What remains is 1000 cents and 11 debits');
    expect(JSON.parse(gateway.logs.at(-1).line)).toMatchObject({ error_code: 'GATEWAY_REFUSED', reason: 'limit' });
    okBody(await debit(ada, 1000, 'rent'));
    expect((await credit(ada, 20_001)).body.remaining).toEqual({ of: 'payments', days: 7, cents: 20_000 });
    okBody(await debit(asService(gateway, ada), 5000));
    gateway.skip(DAY - MINUTE);
    expect(await verdict(debit(ada, 1))).toBe('limit');
    gateway.skip(MINUTE);
    okBody(await debit(ada, 10_000));
  });

  test('a payment that Sila refuses gives back its share and its authorization', async () => {
    const ada = await customer(gateway);
    await authorize(ada, { use: 'once' });
    const nowhere = { ...ada, walletId: '00000000-0000-4000-8000-000000000000' };
    expect((await debit(nowhere, 10_000)).status).toBe(404);
    expect(await verdict(debit(ada, 10_000))).toBe('paid');
  });

  test('an unknown payment keeps its share, and its retry is not refused by a freeze or a revocation', async () => {
    const ada = await customer(gateway);
    const { id } = await authorize(ada, { use: 'once' });
    loseReplies('after');
    expect((await debit(ada, 6000, 'lost')).status).toBe(504);
    gateway.sila.faults.clear();
    expect(await verdict(debit(ada, 1))).toBe('agreement_required');
    const probe = await authorize(ada, { max_amount: 20_000 });
    expect(await remaining(ada)).toMatchObject({ cents: 4000 });
    await freeze(gateway, ada);
    for (const revoked of [id, probe.id]) okBody(await ada.send('DELETE', `/v1/agreements/${revoked}`));
    const { transaction_id } = okBody(await debit(ada, 6000, 'lost'));
    expect(paymentsOf(gateway, ada)).toHaveLength(1);
    expect(okBody(await ada.get(`/v1/transactions/${transaction_id}/authorization`)).acceptance.id).toBe(id);
  });

  test('what reconcile finds absent gives both back, and then passes the gate afresh', async () => {
    const ada = await customer(gateway);
    await authorize(ada, { use: 'once' });
    loseReplies('before');
    expect((await debit(ada, 10_000, 'lost')).status).toBe(504);
    gateway.sila.faults.clear();
    gateway.skip(7 * MINUTE);
    okBody(await gateway.runJob('reconcile'));
    expect(await verdict(debit(ada, 10_000))).toBe('paid');
    expect(await verdict(debit(ada, 10_000, 'lost'))).toBe('agreement_required');
  });

  test('a disbursement counts with its fee, and gives its share back when it ends unpaid', async () => {
    const ada = await customer(gateway, { balance: 50_000, card: 'failing' });
    const left = async () => (await credit(ada, 30_001)).body.remaining.cents;
    expect(await verdict(disburse(ada, { amount: 29_700 }))).toBe('limit');
    const { id, debited } = okBody(await disburse(ada, { amount: 1000 }));
    expect(await left()).toBe(30_000 - debited);
    expect((await driven(gateway, id)).state).toBe('cancelled');
    expect(await left()).toBe(30_000);
  });

  test('a member pays under their own limits, is bound by a freeze, and keeps their address from the owner', async () => {
    const [ada, bob] = [await authorized(gateway), await customer(gateway)];
    await share(ada, ada.handle, bob, 'full');
    const asMember = { ...ada, ...gateway.user(bob.sub) };
    okBody(await debit(ada, 10_000));
    okBody(await debit(asMember, 10_000));
    expect(await verdict(debit(asMember, 1))).toBe('limit');
    const { id } = await authorize(asMember, { user_handle: ada.handle });
    const [seen] = okBody(await ada.get('/v1/agreements')).agreements;
    expect([seen.id, seen.ip_address, seen.accepted_by]).toEqual([id, undefined, undefined]);
    await freeze(gateway, ada);
    expect(await verdict(credit(asMember))).toBe('frozen');
  });
});

describe('without risk', () => {
  const gateway = useGateway({ settings: { auth: 'oauth2' } });

  test('a freeze lets users read and nothing else, binds no service, and keeps its reason from users', async () => {
    const ada = await customer(gateway, { balance: 1000, card: 'good' });
    okBody(await debit(ada, 100, 'before'));
    okBody(await freeze(gateway, ada));
    const writes = [await debit(ada), await disburse(ada), await ada.sila('add/email', { email: 'a@example.com' })];
    expect(writes.map(verdictOf)).toEqual(['frozen', 'frozen', 'frozen']);
    okBody(await debit(ada, 100, 'before'));
    await ada.must('get_wallet');
    okBody(await debit(asService(gateway, ada)));
    const blocks = `/v1/handles/${ada.handle}/blocks`;
    const seen = [writes, await ada.get(blocks), await readFeed(ada)];
    expect(JSON.stringify(seen)).not.toContain('Case 77');

    okBody(await gateway.service.send('DELETE', `/v1/handles/${ada.handle}/freeze?reason=Cleared`));
    okBody(await debit(ada));
    expect(
      (await readFeed(ada)).events.map(({ event_type }) => event_type).filter((type) => type.startsWith('handle')),
    ).toEqual(['handle_frozen', 'handle_unfrozen']);
    expect(okBody(await gateway.service.get(blocks)).decisions).toMatchObject([
      { action: 'handle_unfrozen', reason: 'Cleared', by: expect.stringMatching(/^service:./) },
      { action: 'handle_frozen', reason: 'Case 77' },
    ]);
  });

  test('being killed before the gate is no way round a freeze', async () => {
    const ada = await customer(gateway);
    await freeze(gateway, ada);
    const on = ({ headers, body }) => headers['x-amz-target']?.endsWith('.PutItem') && body.includes('request#');
    gateway.aws.faults.add({ on, when: 'after', answer: 'cut', meanwhile: () => gateway.functions.killBusy() });
    expect((await debit(ada, 100, 'killed')).status).toBe(500);
    gateway.skip(MINUTE);
    expect(await verdict(debit(ada, 100, 'killed'))).toBe('frozen');
  });

  test('a return is recorded, and nothing more', async () => {
    const ada = await customer(gateway);
    const { transaction_id } = okBody(await debit(ada));
    gateway.sila.returnAch(transaction_id, 'R10');
    okBody(await gateway.runJob('reconcile'));
    expect(okBody(await ada.get('/v1/returns')).returns).toMatchObject([{ transaction_id, return_code: 'R10' }]);
    okBody(await debit(ada));
  });
});
