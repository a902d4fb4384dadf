import { describe, expect, it } from 'vitest';
import { APPROVED_CARD, FAILING_CARD } from '../../../../local/astra/constants.ts';
import { json } from '../../../../local/simulation/messages.ts';
import {
  ALWAYS,
  addCard,
  asOperator,
  balanceOf,
  books,
  cardholder,
  DAY,
  disburse,
  driven,
  fboLinkOf,
  HOUR,
  inSilasConsole,
  letAstraWork,
  MINUTE,
  NEITHER,
  okBody,
  PAID,
  refusal,
  routinesOf,
  runDriver,
  shown,
  spareWallet,
  useDisbursements,
} from '../../../support/disbursements.ts';

const CONFLICT = [409, 'GATEWAY_CONFLICT'];

function closingAWallet(gateway) {
  const reachable = ({ handle }) => gateway.sila.entity(handle).wallets.reduce((sum, { balance }) => sum + balance, 0);

  /** A disbursement that empties a second wallet, and whose push will fail. */
  async function doomed() {
    const ada = await cardholder(gateway, { card: FAILING_CARD });
    const wallet_id = await spareWallet(gateway, ada, 506);
    const { id } = okBody(await disburse(ada, { amount: 500, wallet_id }));
    // Sila then shows the credit as a success, though it can still be cancelled.
    gateway.skip(2000);
    return { ada, wallet_id, id };
  }

  it('is refused, to a service too, until its disbursement has been refunded', async () => {
    const { ada, wallet_id, id } = await doomed();
    expect(refusal(await ada.sila('delete_wallet', { wallet_id }))).toEqual(CONFLICT);
    expect(refusal(await gateway.service.sila('delete_wallet', { header: ada.header, nickname: 'spare' }))).toEqual(
      CONFLICT,
    );
    await ada.must('delete_wallet', { wallet_id: await spareWallet(gateway, ada, 0, 'unused') });
    expect((await driven(gateway, id)).state).toBe('cancelled');
    expect(reachable(ada)).toBe(100_000);
    expect((await ada.sila('delete_wallet', { wallet_id })).status).toBe(403);
    await ada.must('transact', { amount: 506, source_id: wallet_id, destination_id: ada.walletId });
    gateway.skip(2000);
    await ada.must('delete_wallet', { wallet_id });
  });

  it("in Sila's console still lets the credit be cancelled, and an operator hears where the money is", async () => {
    const { ada, wallet_id, id } = await doomed();
    await inSilasConsole(gateway, ada, '/delete_wallet', { wallet_id });
    expect(await driven(gateway, id)).toMatchObject({ state: 'needs_operator', reason: 'cancel_too_late' });
    const listed = await asOperator(gateway, 'listDisbursementsNeedingOperator');
    expect(listed.at(-1)).toMatchObject({ id, problem: expect.stringContaining('wallet that is closed') });
    await letAstraWork(gateway, HOUR);
    await runDriver(gateway);
    expect((await shown(gateway, id)).history.slice(-2)).toMatchObject([
      { state: 'cancelling' },
      { state: 'needs_operator' },
    ]);
    expect(books(gateway, id)).toEqual(NEITHER);
    expect(gateway.metric('DisbursementsNeedingOperator').at(-1)).toBeGreaterThan(0);
  });

  return { doomed, reachable };
}

describe('under ecdsa, closing a wallet', () => {
  const gateway = useDisbursements({ settings: { auth: 'ecdsa' } });
  const { reachable } = closingAWallet(gateway);

  it("whose key signs for the handle, in Sila's console, hands the signing to a live key", async () => {
    const ada = await cardholder(gateway, { card: FAILING_CARD, balance: 506 });
    const wallet_id = await spareWallet(gateway, ada, 506);
    const { id } = okBody(await disburse(ada, { amount: 500, wallet_id }));
    await ada.must('update_wallet', { wallet_id, default: true });
    await inSilasConsole(gateway, ada, '/delete_wallet', { wallet_id: ada.walletId });
    expect((await driven(gateway, id)).state).toBe('cancelled');
    expect(reachable(ada)).toBe(506);
    await ada.must('get_wallets');
  });
});

describe('under oauth2', () => {
  const gateway = useDisbursements();

  describe('closing a wallet', () => {
    const { doomed, reachable } = closingAWallet(gateway);

    it('is refused while the index does not show the disbursement yet, and days later if it needs an operator', async () => {
      const { ada, wallet_id, id } = await doomed();
      const on = ({ body }) => String(body).includes('"IndexName"');
      gateway.aws.faults.add({ on, when: 'before', answer: json(200, { Items: [] }), times: ALWAYS });
      expect(refusal(await ada.sila('delete_wallet', { wallet_id }))).toEqual(CONFLICT);
      gateway.aws.faults.clear();
      await letAstraWork(gateway, 3 * DAY);
      expect((await driven(gateway, id)).reason).toBe('cancel_too_late');
      expect(refusal(await ada.sila('delete_wallet', { wallet_id }))).toEqual(CONFLICT);
    });

    it.each(['before', 'after'])(
      'is refused when a disbursement empties it just %s its balance is read',
      async (when) => {
        const ada = await cardholder(gateway, { card: FAILING_CARD });
        const wallet_id = await spareWallet(gateway, ada, 506);
        let id;
        const meanwhile = async () => {
          ({ id } = okBody(await disburse(ada, { amount: 500, wallet_id })));
        };
        gateway.sila.faults.add({ on: '/get_wallet', when, meanwhile });
        expect((await ada.sila('delete_wallet', { wallet_id })).status).toBe(when === 'before' ? 409 : 403);
        expect((await driven(gateway, id)).state).toBe('cancelled');
        expect(reachable(ada)).toBe(100_000);
      },
    );

    it('is refused by Sila when a refund arrives just after its balance is read', async () => {
      const { ada, wallet_id, id } = await doomed();
      gateway.skip(MINUTE);
      await runDriver(gateway);
      await letAstraWork(gateway, MINUTE);
      gateway.sila.faults.add({ on: '/get_wallet', when: 'after', meanwhile: () => runDriver(gateway) });
      const { status, body } = await ada.sila('delete_wallet', { wallet_id });
      expect([status, body.error_code, body.message]).toEqual([403, undefined, expect.stringContaining('balance')]);
      expect((await shown(gateway, id)).state).toBe('cancelled');
      expect(reachable(ada)).toBe(100_000);
    });

    it('or a virtual account is refused while Sila has a payment from or to it, or cannot say', async () => {
      const ada = await gateway.onboard({ balance: 1000 });
      const wallet_id = await spareWallet(gateway, ada, 0);
      const { virtual_account } = await ada.must('open_virtual_account', { virtual_account_name: 'rent' });
      const { virtual_account_id, account_number } = virtual_account;
      for (const [id, close] of [
        [wallet_id, () => ada.sila('delete_wallet', { wallet_id })],
        [virtual_account_id, () => ada.sila('close_virtual_account', { virtual_account_id, account_number })],
      ]) {
        gateway.sila.options.achSettleAfterMs = HOUR;
        await ada.must('transact', { amount: 300, source_id: ada.bankId, destination_id: id, route: 'ach' });
        expect(refusal(await close())).toEqual(CONFLICT);
        gateway.skip(2 * HOUR);
        expect((await close()).status).toBe(403);
        await ada.must('transact', { amount: 300, source_id: id, destination_id: ada.bankId, route: 'ach' });
        expect(refusal(await close())).toEqual(CONFLICT);
        gateway.skip(2 * HOUR);
        gateway.sila.options.achSettleAfterMs = undefined;
        gateway.sila.faults.add({ on: '/get_transactions', when: 'before', answer: 'html', times: 3 });
        expect((await close()).status).toBe(502);
        okBody(await close());
      }
    });

    const askingFor = (status) => (request) =>
      request.url.pathname.endsWith('/get_transactions') && String(request.body).includes(`"${status}"`);

    it('is refused while a payment is unconfirmed, under review or being undone', async () => {
      const ada = await gateway.onboard({ balance: 1000 });
      const wallet_id = await spareWallet(gateway, ada, 0);
      for (const status of ['pending_confirmation', 'review', 'rollback']) {
        const answer = json(200, { success: true, transactions: [{ status, source_id: wallet_id }], total_count: 1 });
        gateway.sila.faults.add({ on: askingFor(status), when: 'before', answer });
        expect(refusal(await ada.sila('delete_wallet', { wallet_id }))).toEqual(CONFLICT);
      }
    });

    it('still waits for a payment, and then works, if Sila refuses to search for those statuses', async () => {
      const ada = await gateway.onboard({ balance: 1000 });
      const wallet_id = await spareWallet(gateway, ada, 300);
      const answer = json(400, { success: false, message: 'Bad request.' });
      gateway.sila.faults.add({ on: askingFor('review'), when: 'before', answer, times: 2 });
      gateway.sila.options.achSettleAfterMs = HOUR;
      await ada.must('transact', { amount: 300, source_id: wallet_id, destination_id: ada.bankId, route: 'ach' });
      expect(refusal(await ada.sila('delete_wallet', { wallet_id }))).toEqual(CONFLICT);
      gateway.skip(2 * HOUR);
      gateway.sila.options.achSettleAfterMs = undefined;
      await ada.must('delete_wallet', { wallet_id });
    });
  });

  it.each([
    [APPROVED_CARD, 'completed', 100_000 - 506],
    [FAILING_CARD, 'cancelled', 100_000],
  ])(
    "a handle can change owner, and its payout to %s ends with the first owner's card unseen",
    async (card, state, balance) => {
      const [ada, heir] = [await cardholder(gateway, { card }), await cardholder(gateway)];
      const { id } = okBody(await disburse(ada));
      okBody(await gateway.service.send('PUT', `/v1/handles/${ada.handle}`, { owner: heir.sub, replace: true }));
      expect((await driven(gateway, id)).state).toBe(state);
      expect(routinesOf(gateway, id)).toMatchObject([{ cardId: ada.cardId }]);
      expect([balanceOf(gateway, ada), balanceOf(gateway, heir)]).toEqual([balance, 100_000]);
      const seen = [`/v1/disbursements/${id}`, `/v1/disbursements?user_handle=${ada.handle}`, '/v1/events'];
      for (const path of seen) {
        const text = JSON.stringify(okBody(await heir.get(path)));
        expect([text.includes(id), text.includes(ada.cardId), text.includes('last_four')]).toEqual([
          true,
          false,
          false,
        ]);
      }
      expect((await ada.get(`/v1/disbursements/${id}`)).status).toBe(404);
    },
  );

  it('a card that is removed is not paid, nor is another in its place', async () => {
    const ada = await cardholder(gateway);
    const { id } = okBody(await disburse(ada));
    await addCard(ada, '5200828282828210');
    gateway.astra.setCardStatus(ada.cardId, 'removed');
    expect(await driven(gateway, id)).toMatchObject({ state: 'cancelled', reason: 'push_failed' });
    expect([books(gateway, id), balanceOf(gateway, ada)]).toEqual([NEITHER, 100_000]);
  });

  describe('an FBO link', () => {
    const account_name = 'astra-disbursements';
    const asService = (ada, operation, fields) =>
      gateway.service.sila(operation, { header: ada.header, account_name, ...fields });

    it('can be deleted and replaced while payouts through it end as they would have', async () => {
      const ada = await cardholder(gateway);
      const failing = await addCard(ada, FAILING_CARD);
      const start = async (card_id) => okBody(await disburse(ada, { amount: 500, card_id })).id;
      const ids = [await start(ada.cardId), await start(failing)];
      const old = fboLinkOf(gateway, ada).id;
      okBody(await asService(ada, 'delete_account'));
      ids.push(await start(ada.cardId));
      expect(fboLinkOf(gateway, ada).id).not.toBe(old);
      for (const id of ids) await driven(gateway, id);
      expect(ids.map((id) => books(gateway, id))).toEqual([PAID, NEITHER, PAID]);
    });

    it('that Sila freezes moves nothing and raises an alarm, until a service unfreezes it', async () => {
      const ada = await cardholder(gateway);
      await driven(gateway, okBody(await disburse(ada)).id);
      await inSilasConsole(gateway, ada, '/update_account', { account_name, active: false });
      const reply = await disburse(ada, { amount: 500 }, 'frozen');
      expect([...refusal(reply), reply.headers['retry-after']]).toEqual([...CONFLICT, '60']);
      expect(balanceOf(gateway, ada)).toBe(100_000 - 506);
      const alarmsAfter = async (minutes) => {
        gateway.skip(minutes * MINUTE);
        await runDriver(gateway);
        return gateway.metric('FboLinksFrozen').length;
      };
      expect([await alarmsAfter(15), await alarmsAfter(6), await alarmsAfter(11)]).toEqual([0, 1, 2]);

      const refused = [
        await ada.sila('delete_account', { account_name }),
        await asService(ada, 'update_account', { active: true, new_account_name: 'mine' }),
        await asService(ada, 'redeem_sila', { amount: 100 }),
      ];
      expect(refused.map(({ status }) => status)).toEqual([403, 403, 403]);
      okBody(await asService(ada, 'update_account', { active: true }));
      expect((await driven(gateway, okBody(await disburse(ada, { amount: 500 }, 'frozen')).id)).state).toBe(
        'completed',
      );
      expect(await alarmsAfter(11)).toBe(2);
    });
  });
});
