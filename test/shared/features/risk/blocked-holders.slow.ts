// A block must reach the right account and its holder, though one of the gateway's chances to note them was lost.
import { describe, expect, test } from 'vitest';
import { awsError } from '../../../../local/aws/service.ts';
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
  const { gateway, settled, bounce, typesIn } = useReturns({ auth, risk: { returns: 'act' } });
  const reconcile = async () => {
    gateway.skip(2 * MINUTE);
    okBody(await gateway.runJob('reconcile'));
  };
  const outage = (on) => gateway.sila.faults.add({ on, when: 'before', answer: 'cut', times: Infinity });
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
    outage('/get_payment_methods');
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

  test("a holder's own returned credit needs no list of wallets to be recognised", async () => {
    const ada = await linked({ isReplyLost: true });
    const id = await settled(credit(ada));
    outage('/get_wallets');
    await bounce(ada, id, 'R02');
    await reconcile();
    gateway.sila.faults.clear();
    await inSilasConsole(gateway, ada, '/delete_account', { account_name: ada.account_name });
    expect(await verdict(debit(await link(ada, ada.token)))).toBe('account_blocked');
  });

  describe("Bob's returned credit to an account of Ada's that was never noted", () => {
    let [ada, bob, id] = [];
    const pay = () => credit({ ...bob, bankId: ada.bankId });
    const counts = async () => [await blockCount(ada), await blockCount(bob)];

    /** Only her debit shows that the account is hers. */
    async function prepare({ haveOneOwner = false } = {}) {
      ada = await linked({ isReplyLost: true });
      bob = await customer(gateway, { balance: 500, sub: haveOneOwner ? ada.sub : undefined });
      await settled(debit(ada));
      id = await settled(pay());
    }

    async function bounceInOutage() {
      outage('/get_payment_methods');
      await bounce(bob, id, 'R02');
      gateway.sila.faults.clear();
    }

    async function expectOneLiftToEndIt(user) {
      const [block, ...others] = (await blocksOf(gateway, user)).blocks;
      expect([block.user_handle, others, await verdict(pay())]).toEqual([user.handle, [], 'account_blocked']);
      okBody(await gateway.service.send('DELETE', `/v1/handles/${user.handle}/blocks/${block.id}`));
      await reconcile();
      expect([await counts(), await verdict(pay()), await verdict(debit(ada))]).toEqual([[0, 0], 'paid', 'paid']);
    }

    test('blocks her, under a new link too', async () => {
      await prepare();
      await bounce(bob, id, 'R02');
      await reconcile();
      expect([await counts(), await verdict(debit(await link(ada, ada.token)))]).toEqual([[1, 0], 'account_blocked']);
    });

    test('blocks her once the payments from the account can be searched again', async () => {
      await prepare();
      outage(({ body }) => body.includes('payment_method_id'));
      await bounce(bob, id, 'R02');
      await reconcile();
      gateway.sila.faults.clear();
      await reconcile();
      expect(await counts()).toEqual([1, 0]);
    });

    test.for([false, true])('blocks him in an outage, and then moves (one owner: %s)', async (haveOneOwner) => {
      await prepare({ haveOneOwner });
      await bounceInOutage();
      expect((await blocksOf(gateway, bob)).blocks).toMatchObject([{ user_handle: bob.handle }]);
      await reconcile();
      expect(await counts()).toEqual([1, haveOneOwner ? 1 : 0]);
      const toBob = ['account_blocked', 'ach_return', 'account_unblocked'];
      const toAda = [...(haveOneOwner ? toBob : []), 'account_blocked'];
      expect([await typesIn(ada), await typesIn(bob)]).toEqual([toAda, haveOneOwner ? toAda : toBob]);
      await expectOneLiftToEndIt(ada);
    });

    test('stays lifted if it is lifted before it moves', async () => {
      await prepare();
      await bounceInOutage();
      await expectOneLiftToEndIt(bob);
    });

    test('leaves her nothing if it is lifted under him while it moves', async () => {
      await prepare();
      await bounceInOutage();
      const on = ({ body }) => body.includes(`restrictions#handle:${bob.handle}`);
      gateway.aws.faults.add({ on, when: 'before', answer: awsError('InternalFailure', 'Injected'), times: Infinity });
      await reconcile();
      gateway.aws.faults.clear();
      expect(await counts()).toEqual([1, 1]);
      await expectOneLiftToEndIt(bob);
    });

    test('can be lifted though the first run stopped between its copies', async () => {
      await prepare();
      const on = ({ body }) => /restrictions#(?!account:)/.test(body) && body.includes('returnCode');
      gateway.aws.faults.add({ on, when: 'before', answer: awsError('InternalFailure', 'Injected'), times: Infinity });
      await bounceInOutage();
      gateway.aws.faults.clear();
      expect(await counts()).toEqual([0, 0]);
      await reconcile();
      await expectOneLiftToEndIt(ada);
    });

    test.for(['account:', 'handle:'])('is hers alone if reconcile overtakes the write to %s', async (holder) => {
      await prepare();
      let isOvertaken = false;
      const meanwhile = async () => {
        gateway.sila.faults.clear();
        gateway.skip(1000);
        okBody(await gateway.runJob('reconcile'));
        isOvertaken = true;
      };
      const on = ({ body }) => body.includes(`restrictions#${holder}`) && body.includes('returnCode');
      gateway.aws.faults.add({ on, when: 'before', meanwhile });
      await bounceInOutage();
      expect([isOvertaken, await counts()]).toEqual([true, [1, 0]]);
      await expectOneLiftToEndIt(ada);
    });
  });
});
