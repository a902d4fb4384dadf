// Works out each wallet's balance from what clients asked for and were told, and compares it with Sila's to the cent.
import { meaningOf } from '../answers.ts';
import { debitedFor, endOf } from './disbursements.ts';
import { cancelledIn } from './payments.ts';

export function auditBalances(books, report) {
  const expected = new Map(books.opening);
  const add = (id, cents) => expected.has(id) && expected.set(id, expected.get(id) + cents);
  for (const { from, to, cents } of movementsIn(books)) {
    add(from, -cents);
    add(to, cents);
  }
  const open = new Map(books.wallets.map((wallet) => [wallet.id, wallet.balance + wallet.pending]));
  for (const [id, cents] of expected) {
    // Sila shows no balance for a closed wallet.
    const held = open.get(id) ?? heldAt(books, id, Number.POSITIVE_INFINITY);
    if (held !== cents) report('wrong_balance', `${id} has ${held} cents, and not ${cents}`);
    if (!open.has(id) && held !== 0) report('money_in_closed_wallet', `${id} is closed, with ${held} cents in it`);
  }
}

/** The cents in a wallet at some time, pending ones too, added up from Sila's ledger. */
export function heldAt({ ledger, opening }, wallet, time) {
  const stood = ({ created, status, timeline }) =>
    created <= time && (status !== 'failed' || timeline.at(-1).at > time);
  const changeBy = ({ sourceId, destinationId, amount }) =>
    amount * (Number(destinationId === wallet) - Number(sourceId === wallet));
  return ledger.filter(stood).reduce((sum, entry) => sum + changeBy(entry), opening.get(wallet));
}

function* movementsIn(books) {
  const cancelled = cancelledIn(books);
  for (const action of books.actions) {
    const { kind, amount, from, to } = action;
    if (kind === 'disbursement' && endOf(books.shown.get(action.id))?.isCharged) {
      yield { from, to: books.holdingWallet, cents: debitedFor(amount) };
    }
    const id = kind === 'payment' ? transactionOf(books, action) : undefined;
    if (id !== undefined && !cancelled.has(id) && !books.returns.has(id)) yield { from, to, cents: amount };
  }
}

/** The ledger is asked only for a client that lost its access before its doubt was settled. */
function transactionOf({ entriesOf }, action) {
  const { tries, told } = action;
  const done = tries.find((reply) => meaningOf(reply) === 'done');
  if (done) return done.body.transaction_id;
  const isInDoubt =
    told?.body.error_code === 'GATEWAY_FORBIDDEN' && tries.some((reply) => meaningOf(reply) === 'doubt');
  return isInDoubt ? entriesOf(action)[0]?.id : undefined;
}
