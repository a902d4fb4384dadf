import { describe, expect, test } from 'vitest';
import { json } from '../../../../local/simulation/messages.ts';
import { DAY, HOUR, MINUTE } from '../../../../shared/base/runtime/time.ts';
import { linkCard } from '../../../functions/arrange.ts';
import { spareWallet } from '../../../support/disbursements.ts';
import { deliver, listAtSila, madeUpEvent, readFeed, verifiedUser } from '../../../support/events.ts';
import { AUTH_MODES, useGateway } from '../../../support/gateway.ts';
import { LEASE } from '../../../support/interrupt.ts';
import { person, uniqueName } from '../../../support/people.ts';

const NOT_LISTED = json(200, { success: true, transactions: [] });
const REFUSED = json(403, { success: false, message: 'Temporarily unavailable.' });

describe.each(AUTH_MODES)('under %s', (auth) => {
  const gateway = useGateway(auth === 'ecdsa' ? { settings: { auth } } : undefined);
  const reconcile = async () => expect((await gateway.runJob('reconcile')).status).toBe(200);
  const pair = async (balance = 0) => [await gateway.onboard({ balance }), await gateway.onboard()];
  const lastEventOf = ({ handle }) => gateway.sila.webhooks.events(handle).at(-1).uuid;
  const deliverLast = async (user) => expect(await gateway.sila.webhooks.deliver(lastEventOf(user))).toBe(200);
  const failAlways = (on, answer) => gateway.sila.faults.add({ on, when: 'before', answer, times: Infinity });

  async function pay(payer, source_id, destination_id, route = 'ach') {
    const { transaction_id } = await payer.must('transact', { amount: 70, source_id, destination_id, route });
    gateway.skip(2000);
    return transaction_id;
  }

  async function heard(user, transaction) {
    const details = (await readFeed(user)).events.map((event) => event.event_details);
    return details.filter((each) => each.transaction === transaction);
  }

  const listed = (user, search_filters) => user.must('get_transactions', { search_filters });

  describe("somebody else's payment", () => {
    test('into a wallet is told to its holder, and so is its return, without the reason', async () => {
      const [alice, bob] = await pair();
      const transaction = await pay(alice, alice.bankId, bob.walletId);
      await deliverLast(alice);
      const asked = gateway.silaCalls('/get_payment_methods').length;
      await reconcile();
      const handles = gateway.silaCalls('/get_payment_methods').map(({ body }) => body.header.user_handle);
      expect(new Set(handles.slice(asked))).toEqual(new Set([alice.handle, bob.handle]));
      expect(gateway.metric('EventsUnpublished').at(-1)).toBe(0);

      gateway.sila.returnAch(transaction);
      await deliverLast(alice);
      const copy = {
        entity: bob.handle,
        direction: 'incoming',
        transaction,
        transaction_type: 'issue',
        sila_amount: 70,
      };
      expect(await heard(bob, transaction)).toEqual([
        { ...copy, outcome: 'success' },
        { ...copy, outcome: 'failed' },
      ]);
    });

    test('into a virtual account of which the gateway has no note is told, though the search is cut short', async () => {
      const [alice, bob] = await pair();
      gateway.aws.faults.add({ on: ({ body }) => body.includes('"holder#'), when: 'before', answer: REFUSED });
      const { virtual_account } = await bob.must('open_virtual_account', { virtual_account_name: 'rent' });
      const transaction = await pay(alice, alice.bankId, virtual_account.virtual_account_id);
      const aboutBob = ({ url, body }) => url.pathname.endsWith('/get_payment_methods') && body.includes(bob.handle);
      failAlways(aboutBob, json(429, { success: false }));
      await reconcile();
      expect(await heard(bob, transaction)).toEqual([]);

      gateway.sila.faults.clear();
      const asked = gateway.silaCalls('/get_payment_methods').length;
      await reconcile();
      expect(await heard(bob, transaction)).toMatchObject([{ outcome: 'success' }]);
      expect(gateway.silaCalls('/get_payment_methods').length - asked).toBeLessThanOrEqual(4);
    });

    test.each(['wallet', 'virtual account'])(
      'into a %s that has since closed is told without a search',
      async (kind) => {
        const [alice, bob] = await pair();
        let closing;
        if (kind === 'wallet') {
          closing = ['delete_wallet', { wallet_id: await spareWallet(gateway, bob, 0) }];
        } else {
          gateway.aws.faults.add({ on: ({ body }) => body.includes('"holder#'), when: 'before', answer: REFUSED });
          const { virtual_account } = await bob.must('open_virtual_account', { virtual_account_name: 'rent' });
          const { virtual_account_id, account_number } = virtual_account;
          closing = ['close_virtual_account', { virtual_account_id, account_number }];
        }
        const [id] = Object.values(closing[1]);
        const transaction = await pay(alice, alice.bankId, id);
        const event = lastEventOf(alice);
        await pay(bob, id, bob.walletId, 'internal');
        await bob.must(...closing);

        const walked = gateway.silaCalls('/get_entities').length;
        expect(await gateway.sila.webhooks.deliver(event)).toBe(200);
        expect(await heard(bob, transaction)).toMatchObject([{ outcome: 'success' }]);
        expect(gateway.silaCalls('/get_entities')).toHaveLength(walked);
      },
    );

    test('is told when it is cancelled, refunded or reversed', async () => {
      const [alice, bob] = await pair();
      const [card, { header }] = [await linkCard(alice), alice];
      const [cancelled, refunded, reversed] = [
        await pay(alice, alice.bankId, bob.walletId),
        await pay(alice, card, bob.walletId, 'card'),
        await pay(alice, card, bob.walletId, 'card'),
      ];
      await gateway.service.must('cancel_transaction', { header, transaction_id: cancelled });
      await gateway.service.must('reverse_transaction', { header, transaction_id: reversed });
      const refund = await gateway.service.must('refund_debit_card', { header, transaction_id: refunded });
      gateway.skip(2000);
      await reconcile();

      const outcomes = async (id) => (await heard(bob, id)).map(({ outcome }) => outcome).toSorted();
      expect(await outcomes(cancelled)).toEqual(['failed', 'success']);
      expect(await outcomes(reversed)).toEqual(['reversed', 'success']);
      expect(await heard(bob, refund.refund_transaction_id)).toMatchObject([{ direction: 'outgoing' }]);
      const rows = JSON.stringify(await listed(bob));
      expect(rows).toContain(refund.refund_transaction_id);
      for (const hidden of [card, '"debit"']) expect(rows).not.toContain(hidden);
    });

    test("shows nothing of the payer's account, nor lets a filter test for it", async () => {
      const [alice, bob] = await pair();
      const own = [await pay(bob, bob.bankId, bob.walletId), await pay(bob, bob.bankId, bob.walletId)];
      const transaction_id = await pay(alice, alice.bankId, bob.walletId);
      gateway.sila.returnAch(transaction_id);
      const [[hers], [his]] = [await listed(alice), await listed(bob, { show_timelines: true })].map(
        ({ transactions }) => transactions,
      );
      expect(his).toMatchObject({ transaction_id, sila_amount: 70, status: 'failed', destination_id: bob.walletId });
      expect(his.timeline.at(-1).status).toBe('failed');
      const hidden = ['bank_account_name', 'source_id', 'trace_number', 'reference_id', 'return_code', 'error_msg'];
      expect(hidden.filter((field) => hers[field])).toEqual(hidden);
      expect(hidden.filter((field) => field in his)).toEqual([]);

      for (const probe of [{ payment_method_id: alice.bankId }, { reference_id: hers.reference_id }]) {
        expect(await listed(bob, probe)).toMatchObject({ transactions: [], total_count: 0 });
      }
      expect(await listed(bob, { bank_account_name: 'default', per_page: 1, page: 2 })).toMatchObject({
        transactions: [{ transaction_id: own[0] }],
        total_count: 2,
        pagination: { total_count: 2, total_pages: 2 },
      });
      expect((await listed(bob, { payment_method_id: bob.walletId })).total_count).toBe(3);
    });

    test("into a bank account is told, and its name is shown only to its holder, even once it's unlinked", async () => {
      const [alice, bob] = await pair(500);
      await pay(bob, bob.bankId, bob.walletId);
      await pay(alice, alice.walletId, alice.bankId);
      const transaction = await pay(alice, alice.walletId, bob.bankId);
      await alice.must('delete_account', { account_name: 'default' });
      const names = async (user) => (await listed(user)).transactions.map((row) => row.bank_account_name);
      expect(await names(alice)).toEqual([undefined, 'default', 'default']);
      expect(await names(bob)).toEqual(['default', 'default']);
      await deliverLast(alice);
      await reconcile();
      expect(await heard(bob, transaction)).toMatchObject([{ direction: 'incoming', transaction_type: 'redeem' }]);
    });
  });

  describe("a transfer's payee", () => {
    test.each([
      ['does not list the transfer', NOT_LISTED],
      ['refuses to show it', REFUSED],
    ])('is told although Sila at first %s, and sees the row that the payer sees', async (_, answer) => {
      const [alice, bob] = await pair(500);
      const transaction_id = await pay(alice, alice.walletId, bob.walletId, 'internal');
      failAlways('/get_transactions', answer);
      await deliverLast(alice);
      await reconcile();
      gateway.sila.faults.clear();
      await reconcile();
      expect(await heard(bob, transaction_id)).toHaveLength(1);
      const [hers, his] = [await listed(alice, { transaction_id }), await listed(bob, { transaction_id })];
      expect(his.transactions).toEqual(hers.transactions);
    });

    test('is given up on only after days, with an alarm, and another delivery still tells them', async () => {
      const [alice, bob] = await pair(500);
      await reconcile();
      const transaction = await pay(alice, alice.walletId, bob.walletId, 'internal');
      failAlways('/get_transactions', NOT_LISTED);
      await deliverLast(alice);
      const before = gateway.metric('EventsUntold').length;
      for (const [wait, givenUp] of [
        [2 * DAY, 0],
        [DAY, 1],
        [DAY, 1],
      ]) {
        gateway.skip(wait);
        await reconcile();
        expect(gateway.metric('EventsUntold')).toHaveLength(before + givenUp);
      }
      gateway.sila.faults.clear();
      await deliverLast(alice);
      expect(await heard(bob, transaction)).toHaveLength(1);
    });

    test('who owns the payer too gets no empty page before the end', async () => {
      const user = gateway.user();
      const [a, b] = [await gateway.onboard({ user, balance: 500 }), await gateway.onboard({ user })];
      for (let count = 0; count < 3; count++) {
        await user.must('transfer_sila', { header: a.header, destination_handle: b.handle, amount: 7 });
        gateway.skip(2000);
        await deliverLast(a);
      }
      const last = madeUpEvent(b.handle);
      await deliver(gateway, last);
      const { uuids } = await readFeed(user);
      expect([uuids.length, uuids.at(-1)]).toEqual([4, last.event_uuid]);
      for (const limit of [1, 2]) expect((await readFeed(user, { limit })).uuids).toEqual(uuids);
    });
  });

  test('an unsigned or ownerless delivery reaches its owner, though Sila lists it hours late', async () => {
    const [alice, bob] = [await verifiedUser(gateway), await verifiedUser(gateway)];
    const nameless = ({ event }) => ({ ...madeUpEvent(undefined), event_uuid: event.uuid });
    listAtSila(gateway, () => ({ webhooks: [] }));
    expect((await deliver(gateway, nameless(alice), { key: 'another key' })).status).toBe(401);
    expect((await deliver(gateway, nameless(bob))).status).toBe(200);
    gateway.skip(30 * MINUTE);
    await reconcile();
    gateway.sila.faults.clear();
    gateway.skip(3 * HOUR);
    await reconcile();
    for (const user of [alice, bob]) expect((await readFeed(user)).uuids).toEqual([user.event.uuid]);
  });

  describe('verification_required', () => {
    const isRequired = (event) => event.event_type === 'verification_required';
    const onFeed = async (user) => (await readFeed(user)).events.filter(isRequired).map((event) => event.event_details);
    const onBus = ({ handle }) =>
      gateway.aws.eventBridge.published.filter(({ detail }) => isRequired(detail) && detail.user_handle === handle);
    const afterReconcile = async (user) => {
      gateway.skip(LEASE);
      await reconcile();
      return [(await onFeed(user)).length, onBus(user).length];
    };

    test('is raised once for each change to verified data, and names only the operation', async () => {
      const user = await gateway.onboard();
      const { identities, addresses } = await user.must('get_entity');
      const ssn = { identity_alias: 'SSN', identity_value: '123-45-9999' };
      const send = async (path, body) => {
        const key = uniqueName('key');
        // The simulator locks these for a verified user, which Sila is not known to do for good.
        if (/^delete|^update.(address|identity)|^add.identity/.test(path)) {
          gateway.sila.faults.add({ on: `/${path}`, when: 'before', answer: json(200, { success: true }) });
        }
        await user.must(path, body, { key });
        return user.must(path, body, { key });
      };
      await send('update/entity', { last_name: 'Other' });
      await send('update/address', { uuid: addresses[0].uuid, city: 'Bend' });
      await send('delete/address', { uuid: addresses[0].uuid });
      await send('add/address', { street_address_1: '7 Lake Road', city: 'Bend', state: 'OR', postal_code: '97701' });
      const { id_document } = await send('add/id_document', {
        doc_type: 'id_drivers_license',
        doc_id: 'D1234567',
        doc_state: 'OR',
      });
      await send('delete/id_document', { uuid: id_document.uuid });
      await send('update/identity', { uuid: identities[0].uuid, ...ssn });
      await send('delete/identity', { uuid: identities[0].uuid });
      await send('add/identity', ssn);
      await send('add/email', { email: 'second@example.com' });
      const operations = `update_entity update_address delete_address add_address add_id_document delete_id_document
        update_identity delete_identity add_identity`.split(/\s+/);
      expect(await onFeed(user)).toEqual(operations.map((operation) => ({ entity: user.handle, operation })));
      expect(await afterReconcile(user)).toEqual([9, 9]);
    });

    test.each([
      ['the reply is lost', {}],
      ['the function is killed', { meanwhile: () => gateway.functions.killBusy() }],
    ])('is raised when %s after the change, but not for a refusal or an unverified user', async (_, mishap) => {
      const [user, newcomer] = [await gateway.onboard(), { ...gateway.user(), handle: uniqueName('handle') }];
      await newcomer.must('register', person(newcomer.handle));
      await newcomer.must('update/entity', { last_name: 'Other' });
      gateway.sila.faults.add({ on: '/update/entity', when: 'before', answer: json(400, { success: false }) });
      expect((await user.sila('update/entity', { last_name: 'Refused' })).status).toBe(400);
      gateway.sila.faults.add({ on: '/update/entity', when: 'after', answer: 'cut', ...mishap });
      expect((await user.sila('update/entity', { last_name: 'Other' })).status).toBeGreaterThanOrEqual(500);
      expect(await afterReconcile(user)).toEqual([1, 1]);
      expect(onBus(newcomer)).toEqual([]);
    });
  });
});
