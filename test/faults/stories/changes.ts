// Wallets, accounts and owners that change while money is moving.
import { MINUTE } from '../../../shared/base/runtime/time.ts';
import { debitedFor } from '../audit/disbursements.ts';
import { SERVICE } from '../clients.ts';
import { disbursement } from './disbursements.ts';
import { ask, call, FORBIDDEN, insist, isDone, otherThan, payment, unrepeatable, wait, withdrawal } from './steps.ts';

/** A wallet is emptied by a disbursement that will be declined, and its owner keeps trying to close it. */
export async function closedWallet(context) {
  const { scene, cast } = context;
  const user = await cast.customer({ hasCard: true });
  const spare = () => scene.sila.entity(user.handle).wallets.find(({ nickname }) => nickname === 'spare');
  return (function* () {
    const open = () => call(context, user, 'register_wallet', { wallet: { nickname: 'spare' } });
    if (!(yield* insist(open, () => spare() !== undefined))) return;
    const { id } = spare();
    cast.opening.set(id, 0);
    const payout = disbursement(context, user, 'declines_slowly', { from: id });
    const amount = debitedFor(payout.amount);
    yield [payment(context, user, { amount, from: user.wallet, to: id })];
    yield* wait(context, 5 * MINUTE, () => spare().balance === amount);
    yield [payout];

    const close = () =>
      call(context, user, 'delete_wallet', { wallet_id: id }, { closes: id, risks: ['GATEWAY_CONFLICT', FORBIDDEN] });
    for (let tries = 0; tries < 8 && spare()?.balance === 0; tries++) {
      yield* unrepeatable(close(), () => !spare());
      yield* wait(context, MINUTE);
    }
    if (spare()?.balance !== amount) return;
    yield [payment(context, user, { amount, from: id, to: user.wallet })];
    yield* wait(context, MINUTE);
    yield* insist(close, () => !spare());
    // Under ECDSA this needs a key that still signs.
    yield [withdrawal(context, user, 7)];
  })();
}

const ACCOUNT_IS_GONE = ['CLOSED_BANK_ACCOUNT_ERROR', 'BANK_ACCOUNT_NOT_FOUND', 'GATEWAY_INVALID_REQUEST', FORBIDDEN];

/** A bank account is unlinked while payments from it and to it are being made. */
export async function unlinkedAccount(context) {
  const user = await context.cast.customer();
  const isGone = () => !context.scene.sila.entity(user.handle).bankAccounts.some(({ id }) => id === user.bank);
  const issue = (more) =>
    payment(context, user, {
      operation: 'issue_sila',
      amount: 50,
      from: user.bank,
      to: user.wallet,
      isDebit: true,
      ...more,
    });
  return (function* () {
    const unlink = () => call(context, user, 'delete_account', { account_name: 'default' });
    const racing = { risks: ACCOUNT_IS_GONE };
    if (!(yield* unrepeatable(unlink(), isGone, issue(racing), withdrawal(context, user, 60, racing)))) {
      yield* insist(unlink, isGone);
    }
    if (isGone()) yield [issue({ bars: ACCOUNT_IS_GONE })];
  })();
}

/** A handle goes to another user while its owner and a member are paying from it. */
export async function changedOwner(context) {
  const { cast, nextId } = context;
  const user = await cast.customer({ hasCard: true });
  await cast.share(user, otherThan(context), 'full');
  const { handle, owner: former, member } = user;
  const pay = (by, more) => withdrawal(context, user, 30, { by, ...more });
  return (function* () {
    const earlier = [pay(former), disbursement(context, user, 'declines_slowly')];
    yield earlier;
    const heir = `heir-of-${handle}`;
    const assignment = { method: 'PUT', path: `/v1/handles/${handle}`, body: { owner: heir, replace: true } };
    const racing = { risks: [FORBIDDEN] };
    yield [{ id: nextId(), by: SERVICE, handle, ...assignment }, pay(former, racing), pay(member.name, racing)];
    user.owner = heir;

    const barred = { bars: [FORBIDDEN] };
    const copied = earlier.filter(isDone).map(({ path, body, key }) => {
      return { id: nextId(), by: heir, handle, path, body, key, bars: ['GATEWAY_KEY_REUSED'] };
    });
    yield [pay(former, barred), pay(member.name, barred), pay(heir), ...copied];
    yield* ask({ id: nextId(), by: former, handle, method: 'GET', path: `/v1/events?handle=${handle}`, ...barred });
  })();
}

/** An owner ends a membership while the member is paying. */
export async function endedMembership(context) {
  const user = await context.cast.customer();
  const member = otherThan(context);
  await context.cast.share(user, member, 'full');
  const { handle, owner } = user;
  const pay = (more) => withdrawal(context, user, 40, { by: member.owner, ...more });
  return (function* () {
    yield [pay()];
    const path = `/v1/handles/${handle}/members/${member.handle}`;
    yield [{ id: context.nextId(), by: owner, handle, method: 'DELETE', path }, pay({ risks: [FORBIDDEN] })];
    yield [pay({ bars: [FORBIDDEN] })];
  })();
}
