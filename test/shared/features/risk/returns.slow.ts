import { describe, expect, test } from 'vitest';
import { awsError } from '../../../../local/aws/service.ts';
import { json } from '../../../../local/simulation/messages.ts';
import { DAY, MINUTE } from '../../../../shared/base/runtime/time.ts';
import { inSilasConsole, okBody } from '../../../support/disbursements.ts';
import { deliver, readFeed } from '../../../support/events.ts';
import { AUTH_MODES } from '../../../support/gateway.ts';
import { failAfterWriting } from '../../../support/interrupt.ts';
import { uniqueName } from '../../../support/people.ts';
import {
  authorize,
  authorized,
  blocksOf,
  credit,
  customer,
  debit,
  eventsAbout,
  RISK,
  verdict,
  withAccount,
} from '../../../support/risk.ts';
import { useReturns } from './use-returns.ts';

describe.each(AUTH_MODES)('under %s', (auth) => {
  const { gateway, settled, bounce, typesIn } = useReturns({ auth, risk: RISK });
  const asService = (user) => ({ ...user, sila: gateway.service.sila });

  test('a block that was lifted by a write which seemed to fail is not reported missing to the retry', async () => {
    const ada = await authorized(gateway, { balance: 500 });
    await bounce(ada, await settled(debit(ada, 400)), 'R02');
    const path = `/v1/handles/${ada.handle}/blocks/${(await blocksOf(gateway, ada)).blocks[0].id}`;
    const lift = async () => (await gateway.service.send('DELETE', path, undefined, { key: 'lift' })).status;
    const first = await failAfterWriting(gateway, 'restrictions', lift);
    expect([first, await lift(), (await blocksOf(gateway, ada)).blocks]).toEqual([504, 200, []]);
  });

  test('an unauthorized return blocks, revokes and freezes once, however often its events come', async () => {
    const ada = await authorized(gateway, { balance: 500 });
    const id = await settled(debit(ada, 400));
    await bounce(ada, id, 'R10');
    const { blocks, freeze } = await blocksOf(gateway, ada);
    expect(blocks).toMatchObject([{ stops: 'debits', return_code: 'R10', bank_account_id: ada.bankId }]);
    expect(freeze).toMatchObject({ by: 'gateway', reason: expect.stringContaining('R10') });
    expect([await verdict(credit(ada)), await verdict(debit(asService(ada)))]).toEqual(['frozen', 'account_blocked']);
    const { events } = await readFeed(ada);
    expect(events.at(-1).event_details).toEqual({
      entity: ada.handle,
      transaction: id,
      return_code: 'R10',
      sila_amount: 400,
    });

    okBody(await gateway.service.send('DELETE', `/v1/handles/${ada.handle}/freeze`));
    okBody(await gateway.service.send('DELETE', `/v1/handles/${ada.handle}/blocks/${blocks[0].id}`));
    expect(await verdict(debit(ada))).toBe('agreement_required');
    await authorize(ada);
    for (const event of eventsAbout(gateway, ada, id).reverse()) await deliver(gateway, event);
    okBody(await gateway.runJob('reconcile'));
    expect(await verdict(debit(ada))).toBe('paid');
    expect(await typesIn(ada)).toEqual([
      'handle_frozen',
      'account_blocked',
      'ach_return',
      'handle_unfrozen',
      'account_unblocked',
    ]);
    expect(okBody(await ada.get('/v1/returns')).returns).toMatchObject([{ transaction_id: id, entry: 'debit' }]);
  });

  test("a block follows an account that was deleted first, through a new link and the owner's other handle", async () => {
    const token = uniqueName('closed');
    const own = await authorized(gateway, { balance: 500 });
    const [ada, other] = [
      await withAccount(own, token),
      await withAccount(await customer(gateway, { sub: own.sub }), token),
    ];
    const id = await settled(debit(ada));
    await ada.must('delete_account', { header: ada.header, account_name: ada.account_name });
    await bounce(ada, id, 'R02');
    const again = await withAccount(own, token);
    const byName = (name, { header, account_name }) => ada.sila(name, { header, account_name, amount: 100 });
    const tries = () => [
      debit(again),
      credit(again),
      debit(asService(other)),
      byName('issue_sila', other),
      byName('redeem_sila', again),
    ];
    expect(await Promise.all(tries().map(verdict))).toEqual(Array(5).fill('account_blocked'));
    okBody(await gateway.runJob('reconcile'));
    expect(await verdict(debit(other))).toBe('account_blocked');
    expect(await verdict(debit(own))).toBe('paid');

    const [block] = (await blocksOf(gateway, other)).blocks;
    okBody(await gateway.service.send('DELETE', `/v1/handles/${other.handle}/blocks/${block.id}`));
    expect([await verdict(debit(again)), await verdict(debit(other))]).toEqual(['paid', 'paid']);
  });

  test.for([
    ['Sila', 502],
    ['its quota', 429],
    ['the table', 500],
  ])(
    'an account stays linked while %s keeps the gateway from noting it, so a later block follows it',
    async ([failing, status]) => {
      const token = uniqueName('closed');
      const own = await customer(gateway, { balance: 500 });
      const ada = await withAccount(own, token);
      const id = await settled(debit(ada));
      const listing = (answer) => [gateway.sila, { on: '/get_payment_methods', answer }];
      const [standIn, fault] = {
        Sila: listing('cut'),
        'its quota': listing(json(429, { success: false, message: 'Request was throttled.' })),
        'the table': [
          gateway.aws,
          { on: ({ body }) => body.includes('"holder#'), answer: awsError('InternalFailure', 'Injected') },
        ],
      }[failing];
      const unlink = () => ada.sila('delete_account', { account_name: ada.account_name }, { key: 'unlink' });

      standIn.faults.add({ ...fault, when: 'before', times: Infinity });
      expect((await unlink()).status).toBe(status);
      standIn.faults.clear();
      expect(gateway.sila.entity(ada.handle).bankAccounts.map((account) => account.id)).toContain(ada.bankId);

      okBody(await unlink());
      await bounce(ada, id, 'R02');
      expect(await verdict(debit(await withAccount(own, token)))).toBe('account_blocked');
    },
  );

  test('an account can be unlinked though Sila refuses to list it', async () => {
    const ada = await customer(gateway);
    const answer = json(403, { success: false, message: 'Not allowed.' });
    gateway.sila.faults.add({ on: '/get_payment_methods', when: 'before', answer, times: Infinity });
    okBody(await ada.sila('delete_account', { account_name: 'default' }));
  });

  test('a credit that somebody else made blocks the account for its own holder, and names no payer', async () => {
    const token = uniqueName('closed');
    const [own, bob] = [await customer(gateway, { balance: 500 }), await customer(gateway, { balance: 500 })];
    const ada = await withAccount(own, token);
    await bounce(bob, await settled(credit({ ...bob, bankId: ada.bankId })), 'R02');
    const byName = (name) => ada.sila(name, { header: ada.header, account_name: ada.account_name, amount: 100 });
    const tries = [byName('issue_sila'), byName('redeem_sila'), debit(await withAccount(own, token))];
    expect(await Promise.all(tries.map(verdict))).toEqual(Array(3).fill('account_blocked'));
    const blocksSeenBy = async (user) => okBody(await user.get(`/v1/handles/${user.handle}/blocks`)).blocks;
    expect(await blocksSeenBy(ada)).toMatchObject([{ user_handle: ada.handle, bank_account_id: ada.bankId }]);
    expect(await blocksSeenBy(bob)).toEqual([]);
  });

  test('the third return in a row for want of funds blocks, and a debit that settles starts the count again', async () => {
    const ada = await authorized(gateway);
    const ids = [];
    for (let count = 0; count < 6; count++) ids.push(await settled(debit(ada)));
    // The third stays settled, and the rest come back out of order.
    for (const index of [5, 0, 3, 1]) await bounce(ada, ids[index], index % 2 ? 'R09' : 'R01');
    expect((await blocksOf(gateway, ada)).blocks).toEqual([]);
    await bounce(ada, ids[4], 'R01');
    okBody(await gateway.runJob('reconcile'));
    expect((await blocksOf(gateway, ada)).blocks).toHaveLength(1);
    expect([await verdict(debit(ada)), await verdict(credit(ada))]).toEqual(['account_blocked', 'paid']);
  });
});

describe('returns', () => {
  const { gateway, settled, bounce } = useReturns({ auth: 'oauth2', risk: RISK });

  test.each([
    ['debit', 'R08', { debit: 'account_blocked', credit: 'paid', agreement: 'revoked' }],
    ['debit', 'R11', { debit: 'account_blocked', credit: 'paid', agreement: 'revoked' }],
    ['debit', 'R16', { debit: 'account_blocked', credit: 'account_blocked', agreement: 'active' }],
    ['debit', 'R24', { debit: 'account_blocked', credit: 'paid', agreement: 'active' }],
    ['credit', 'R03', { debit: 'account_blocked', credit: 'account_blocked', agreement: 'active' }],
    ['credit', 'R23', { debit: 'paid', credit: 'paid', agreement: 'active' }],
  ])('a %s that comes back as %s leaves %j', async (entry, code, expected) => {
    const ada = await authorized(gateway, { balance: 1000 });
    await bounce(ada, await settled({ debit, credit }[entry](ada)), code);
    const [{ status }] = okBody(await ada.get('/v1/agreements')).agreements;
    expect({ debit: await verdict(debit(ada)), credit: await verdict(credit(ada)), agreement: status }).toEqual(
      expected,
    );
    expect(okBody(await ada.get('/v1/returns')).returns).toMatchObject([{ entry, return_code: code }]);
  });

  test('nobody else can pay into a closed account by its id', async () => {
    const [ada, bob] = [await authorized(gateway), await customer(gateway, { balance: 500 })];
    await bounce(ada, await settled(debit(ada)), 'R02');
    expect(await verdict(credit({ ...bob, bankId: ada.bankId }))).toBe('account_blocked');
    expect(okBody(await bob.get('/v1/returns'))).toEqual({ returns: [] });
  });

  test("a handle's blocks bind the other handles of its new owner, until they are lifted", async () => {
    const token = uniqueName('closed');
    const ada = await withAccount(await customer(gateway), token);
    const bob = await withAccount(await customer(gateway), token);
    await bounce(ada, await settled(debit(ada)), 'R02');
    okBody(await gateway.service.send('PUT', `/v1/handles/${ada.handle}`, { owner: bob.sub, replace: true }));
    expect(await verdict(debit(bob))).toBe('account_blocked');
    const [block] = (await blocksOf(gateway, ada)).blocks;
    okBody(await gateway.service.send('DELETE', `/v1/handles/${ada.handle}/blocks/${block.id}`));
    expect(await verdict(debit(bob))).toBe('paid');
  });

  test('a one-time authorization that a lost debit holds does not outlive a return that revokes', async () => {
    const ada = await customer(gateway);
    await authorize(ada, { use: 'once' });
    const id = await settled(debit(ada));
    await authorize(ada, { use: 'once' });
    gateway.sila.faults.add({ on: '/transact', when: 'before', answer: 'cut', times: Infinity });
    expect((await debit(ada, 200, 'lost')).status).toBe(504);
    gateway.sila.faults.clear();
    await bounce(ada, id, 'R08');
    gateway.skip(7 * MINUTE);
    okBody(await gateway.runJob('reconcile'));
    const [block] = (await blocksOf(gateway, ada)).blocks;
    okBody(await gateway.service.send('DELETE', `/v1/handles/${ada.handle}/blocks/${block.id}`));
    expect(await verdict(debit(ada))).toBe('agreement_required');
    expect(okBody(await ada.get(`/v1/transactions/${id}/authorization`)).acceptance.status).toBe('used');
  });

  test('the code comes from Sila, and reconcile finishes a return that Sila could not be asked about', async () => {
    const ada = await authorized(gateway);
    const id = await settled(debit(ada));
    gateway.sila.returnAch(id, 'R04');
    const event = eventsAbout(gateway, ada, id).at(-1);
    const { return_code: _, ...event_details } = event.event_details;
    gateway.sila.faults.add({ on: '/get_transactions', when: 'before', answer: 'cut', times: Infinity });
    okBody(await deliver(gateway, { ...event, event_details }));
    gateway.sila.faults.clear();
    expect((await blocksOf(gateway, ada)).blocks).toEqual([]);
    okBody(await gateway.runJob('reconcile'));
    expect((await blocksOf(gateway, ada)).blocks).toMatchObject([{ return_code: 'R04' }]);
  });

  test('rates count each debit of 60 days once, those from outside too, and no credit or cancelled debit', async () => {
    const rates = async () => okBody(await gateway.service.get('/v1/return-rates'));
    gateway.skip(MINUTE);
    okBody(await gateway.runJob('reconcile'));
    gateway.skip(60 * DAY);
    const none = (limit) => ({ count: 0, percent: 0, limit });
    expect(await rates()).toEqual({
      days: 60,
      debits: 0,
      unauthorized: none(0.4),
      administrative: none(2.5),
      overall: none(14),
    });

    const ada = await authorized(gateway, { balance: 1000 });
    gateway.sila.options.achSettleAfterMs = MINUTE;
    await ada.must('cancel_transaction', { transaction_id: okBody(await debit(ada)).transaction_id });
    gateway.sila.options.achSettleAfterMs = undefined;
    const ids = [await settled(debit(ada)), await settled(debit(ada)), await settled(debit(ada))];
    await inSilasConsole(gateway, ada, '/issue_sila', {
      amount: 100,
      source_id: ada.bankId,
      destination_id: ada.walletId,
    });
    gateway.sila.returnAch(await settled(credit(ada)), 'R03');
    gateway.sila.returnAch(ids[0], 'R11');
    const twice = [...ids, ...ids].flatMap((id) => eventsAbout(gateway, ada, id).reverse());
    await Promise.all(twice.map((event) => deliver(gateway, event)));
    okBody(await gateway.runJob('reconcile'));
    const one = { count: 1, percent: 25 };
    expect(await rates()).toMatchObject({ debits: 4, unauthorized: one, administrative: none(2.5), overall: one });
    const reported = () => ['', 'Watched'].map((kind) => gateway.metric(`OverallReturnPercent${kind}`).at(-1));
    expect(reported()).toEqual([25, 0]);

    gateway.sila.returnAch(ids[1], 'R02');
    okBody(await gateway.runJob('reconcile'));
    expect(reported()).toEqual([50, 50]);
    expect(okBody(await gateway.service.get('/v1/returns?limit=1')).returns).toMatchObject([
      { transaction_id: ids[1] },
    ]);
  });
});
