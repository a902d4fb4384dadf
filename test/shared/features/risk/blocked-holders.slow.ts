// A block must reach the right account and its holder, though one of the gateway's chances to note them was lost.
import { describe, expect, test } from 'vitest';
import { json } from '../../../../local/simulation/messages.ts';
import { MINUTE } from '../../../../shared/base/runtime/time.ts';
import { inSilasConsole, okBody } from '../../../support/disbursements.ts';
import { AUTH_MODES } from '../../../support/gateway.ts';
import { uniqueName } from '../../../support/people.ts';
import { authorize, blocksOf, credit, customer, debit, verdict } from '../../../support/risk.ts';
import { useReturns } from './use-returns.ts';

const REFUSAL = json(403, { success: false, message: 'Not allowed.' });

describe.each(AUTH_MODES)('under %s', (auth) => {
  // No authorization is required, so that each chance can be tried alone.
  const { gateway, settled, bounce } = useReturns({ auth, risk: { returns: 'act' } });
  const reconcile = async () => {
    gateway.skip(2 * MINUTE);
    okBody(await gateway.runJob('reconcile'));
  };
  const blockCount = async (user) => (await blocksOf(gateway, user)).blocks.length;

  async function link(user, token, { isReplyLost = false } = {}) {
    const account_name = uniqueName('bank');
    const body = { header: user.header, account_name, provider: 'plaid', provider_token: `processor-sandbox-${token}` };
    if (isReplyLost) gateway.sila.faults.add({ on: '/link_account', when: 'after', answer: 'cut' });
    expect((await user.sila('link_account', body)).status).toBe(isReplyLost ? 504 : 200);
    return { ...user, token, account_name, bankId: gateway.sila.entity(user.handle).bankAccounts.at(-1).id };
  }

  const linked = async (options) => link(await customer(gateway, { balance: 500 }), uniqueName('closed'), options);
  const NOTED = {
    'as it is linked': () => linked(),
    'as debits are authorized': async () => {
      const user = await linked({ isReplyLost: true });
      await authorize(user);
      return user;
    },
  };

  describe.each(Object.keys(NOTED))('an account that is noted only %s', (when) => {
    test('is still recognised after an unlink for which Sila refused to list it', async () => {
      const ada = await NOTED[when]();
      const id = await settled(debit(ada));
      gateway.sila.faults.add({ on: '/get_payment_methods', when: 'before', answer: REFUSAL });
      await ada.must('delete_account', { account_name: ada.account_name });
      await bounce(ada, id, 'R02');
      expect(await verdict(debit(await link(ada, ada.token)))).toBe('account_blocked');
    });

    test('is still recognised after an unlink outside the gateway', async () => {
      const ada = await NOTED[when]();
      const id = await settled(debit(ada));
      await inSilasConsole(gateway, ada, '/delete_account', { account_name: ada.account_name });
      await bounce(ada, id, 'R02');
      await reconcile();
      expect(await verdict(debit(await link(ada, ada.token)))).toBe('account_blocked');
    });
  });

  test('a link succeeds though Sila then fails to list it', async () => {
    const ada = await customer(gateway);
    gateway.sila.faults.add({ on: '/get_payment_methods', when: 'before', answer: 'cut', times: Infinity });
    expect((await link(ada, uniqueName('fine'))).bankId).not.toBe(ada.bankId);
  });

  test("a handle that Sila refuses to list does not stop payments from its owner's other accounts", async () => {
    const ada = await linked();
    const other = await customer(gateway, { sub: ada.sub });
    const id = await settled(debit(ada));
    const listsAda = ({ url, body }) => url.pathname.endsWith('/get_payment_methods') && body.includes(ada.handle);
    gateway.sila.faults.add({ on: listsAda, when: 'before', answer: REFUSAL, times: Infinity });
    await bounce(ada, id, 'R02');
    const again = await link(other, ada.token);
    expect([await verdict(debit(other)), await verdict(debit(again))]).toEqual(['paid', 'account_blocked']);
  });

  test("another's returned credit blocks a holder who is known only by their payments", async () => {
    const [ada, bob] = [await linked({ isReplyLost: true }), await customer(gateway, { balance: 500 })];
    await settled(debit(ada));
    await bounce(bob, await settled(credit({ ...bob, bankId: ada.bankId })), 'R02');
    await reconcile();
    expect([await blockCount(ada), await blockCount(bob)]).toEqual([1, 0]);
    expect(await verdict(debit(await link(ada, ada.token)))).toBe('account_blocked');
  });

  test('a block that went to the payer in an outage moves to the holder, and one lift ends it', async () => {
    const [ada, bob] = [await linked({ isReplyLost: true }), await customer(gateway, { balance: 500 })];
    const pay = () => credit({ ...bob, bankId: ada.bankId });
    const id = await settled(pay());
    gateway.sila.faults.add({ on: '/get_payment_methods', when: 'before', answer: 'cut', times: Infinity });
    await bounce(bob, id, 'R02');
    gateway.sila.faults.clear();
    expect([await blockCount(ada), await blockCount(bob)]).toEqual([0, 1]);

    await authorize(ada);
    await reconcile();
    expect([await blockCount(ada), await blockCount(bob), await verdict(pay())]).toEqual([1, 0, 'account_blocked']);
    const [block] = (await blocksOf(gateway, ada)).blocks;
    okBody(await gateway.service.send('DELETE', `/v1/handles/${ada.handle}/blocks/${block.id}`));
    await reconcile();
    expect([await blockCount(ada), await verdict(pay()), await verdict(debit(ada))]).toEqual([0, 'paid', 'paid']);
  });
});
