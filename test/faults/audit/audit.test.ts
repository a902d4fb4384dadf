import { expect, test } from 'vitest';
import { audit, CHECKS } from './audit.ts';
import { action, entry, reply, soundBooks } from './sound-books.ts';

const struck = { faults: ['cut_after'] };
const NOTHING = { error_code: 'GATEWAY_UPSTREAM_FAILED' };
const pay = ({ actions }) => actions[0];
const change = Object.assign;
const tell = (asked, ...tries) => change(asked, { tries, told: tries.at(-1) });
const show = ({ shown }, state, reason) => change(shown.get('payout'), { state, reason });
const refused = (amount, reason, more) => action('more', { amount, ...more }, reply(403, { reason }, { sentAt: 30 }));

/** Astra has declined the push, and the credit stands. */
function decline(books, fate) {
  books.pushes = [];
  books.routines[0].status = 'failed';
  books.actions[2].fate = fate;
}

function refund(books, fate) {
  decline(books, fate);
  books.ledger[2].status = 'failed';
  books.wallets[0].balance += 405;
  show(books, 'cancelled');
}

/** The payout took all that Alice had and came back at 25. Sila refuses to close her wallet at `time`. */
function refuseClosing(books, time) {
  refund(books, 'declines');
  const taken = books.opening.get('alice-wallet') + 50 - 1 - 405;
  books.opening.set('alice-wallet', books.opening.get('alice-wallet') - taken);
  books.wallets[0].balance -= taken;
  const refusal = reply(403, {}, { sentAt: time - 1, answeredAt: time });
  books.actions.push(action('close', { kind: 'other', closes: 'alice-wallet' }, refusal));
}

const SOUND = { struckIds: [['another']] };
const STOPPED = { wasStopped: true, struckIds: [] };
const STRUCK = { struckIds: [['d1']] };

/** It was given up after so many minutes, and the job had run once a minute. */
function timeOut(books, minutes, ...drives) {
  refund(books, 'pays');
  const at = (minute) => new Date(minute * 60_000).toISOString();
  const { history } = books.shown.get('payout');
  history[0].at = at(0);
  history.push({ state: 'cancelled', reason: 'timed_out', at: at(minutes) });
  const step = { disbursement: 'd1', sequence: 2, state: 'cancelled', entity: 'alice', amount: 400 };
  for (const feed of [books.feeds.get('alice'), books.appFeed])
    feed.push({ event_uuid: 'e3', event_type: 'disbursement', event_details: step });
  books.published.push('e3');
  books.drives = drives.map((run, index) => ({ ...run, at: (index + 1) * 60_000 }));
}

const DOCTORED = {
  paid_twice: {
    'a payment is made twice': ({ ledger }) => ledger.push({ ...ledger[0], id: 't9' }),
    'a card is paid twice': ({ pushes }) => pushes.push(pushes[0]),
    'a disbursement is funded twice': ({ ledger }) => ledger.push({ ...ledger[2], id: 't9' }),
  },
  unasked_payment: {
    'Sila has a payment of nobody': ({ ledger }) => ledger.push(entry('t9', 'other', 5, 'x', 'y')),
    'Astra has a routine of nobody': ({ routines }) => routines.push({ id: 'r9', cents: { amount: 7 } }),
  },
  wrong_terms: {
    '99,999 cents are paid where 1 was asked': ({ ledger }) => change(ledger[0], { amount: 99_999 }),
    'another wallet pays': ({ ledger }) => change(ledger[0], { sourceId: 'other' }),
    'another wallet is paid': ({ ledger }) => change(ledger[0], { destinationId: 'other' }),
    'another card is paid': ({ pushes }) => change(pushes[0], { cardId: 'other' }),
    'a credit goes elsewhere than to Astra': ({ ledger }) => change(ledger[2], { destinationId: 'other' }),
  },
  wrong_balance: { 'a wallet is a cent short': ({ wallets }) => change(wallets[0], { balance: 593 }) },
  money_in_closed_wallet: { 'a wallet with a cent is closed': ({ wallets }) => wallets.pop() },
  unasked_undoing: { 'a payment fails by itself': ({ ledger }) => change(ledger[0], { status: 'failed' }) },
  no_final_answer: { 'a client is left in doubt': (books) => change(pay(books), { told: undefined }) },
  false_success: {
    'a 200 has no payment': ({ ledger }) => ledger.splice(1, 1),
    'a replay names another transaction': (books) => pay(books).tries.push(reply(200, { transaction_id: 't2' })),
    'a cancel that did nothing gets a 200': ({ actions }) =>
      actions.push(action('c', { kind: 'cancel', tookEffect: false }, reply(200))),
  },
  false_refusal: {
    'a payment that was made gets a 502': (books) => tell(pay(books), reply(502, NOTHING, struck)),
    'a retry of one gets a 502 on the way': (books) =>
      tell(pay(books), reply(504, {}, struck), reply(502, NOTHING, { sentAt: 30 }), {
        ...pay(books).told,
        answeredAt: 50,
      }),
    'a 429 says that no try has had an effect, after one that had': (books) =>
      pay(books).tries.push(reply(429, {}, { sentAt: 30, saysNoEffect: true })),
    'a disbursement that paid is refused': ({ actions }) => tell(actions[2], reply(400)),
  },
  unjustified_refusal: {
    'one of two concurrent requests is told 400, and the payment is made': (books) => pay(books).tries.push(reply(400)),
    'a limit with room refuses': ({ actions }) => actions.push(refused(44, 'limit')),
    'Sila refuses to close a wallet that is still empty': (books) => refuseClosing(books, 24),
    'an unused authorization refuses': ({ actions, authorizations }) => {
      authorizations.push({ account: 'other', use: 'once' });
      actions.push(refused(1, 'agreement_required', { isDebit: true, from: 'other' }));
    },
  },
  unjustified_failure: { 'a request that nothing struck gets a 500': (books) => pay(books).tries.unshift(reply(500)) },
  bar_passed: {
    'a stranger pays': (books) => change(pay(books), { bars: ['GATEWAY_FORBIDDEN'] }),
    'a stranger reads': ({ actions }) =>
      actions.push(action('r', { kind: 'other', bars: ['GATEWAY_FORBIDDEN'] }, reply(200))),
  },
  limit_passed: { 'a limit is passed by a cent': ({ limits }) => change(limits[0], { cents: 455 }) },
  authorization_overused: {
    'a one-time authorization serves twice': ({ actions, ledger }) => {
      actions.push({ ...actions[1], id: 'again' });
      ledger.push({ ...ledger[1], description: 'again' });
    },
  },
  wrong_state: {
    'a completed disbursement paid no card': (books) => decline(books, 'declines'),
    'a cancelled one paid the card': (books) => show(books, 'cancelled'),
    'one is still under way': (books) => show(books, 'pushing'),
    'a cancelled one has a routine that may yet pay': (books) => {
      refund(books, 'declines');
      books.routines[0].status = 'active';
    },
  },
  unjustified_operator: {
    'a disbursement that went well needs an operator': (books) => show(books, 'needs_operator', 'push_unknown'),
    'a credit that could have been cancelled was not': (books) => {
      decline(books, 'declines');
      show(books, 'needs_operator', 'cancel_too_late');
    },
  },
  unjustified_cancel: {
    'one that Astra would have paid is cancelled': (books) => refund(books, 'pays'),
    'one times out after two sound runs of the job': (books) => timeOut(books, 6, STOPPED, SOUND, SOUND, STRUCK),
    'one times out early': (books) => timeOut(books, 3, STOPPED, STRUCK),
    'one times out, and the job was struck only later': (books) => timeOut(books, 7, ...Array(5).fill(SOUND), STOPPED),
  },
  event_missing: {
    "a payee's copy is missing": ({ feeds }) => feeds.set('bob', []),
    "a disbursement's step is missing": ({ feeds }) => feeds.get('alice').pop(),
    "the app's feed lacks an event": ({ appFeed }) => appFeed.pop(),
    'the bus lacks one': ({ published }) => published.pop(),
    'a return is not announced': ({ returns }) => returns.set('t2', 'R01'),
  },
  event_twice: { 'a copy comes twice': ({ feeds }) => feeds.get('bob').push(feeds.get('bob')[0]) },
  wrong_event: {
    'a copy has another amount': ({ feeds }) => change(feeds.get('bob')[0].event_details, { sila_amount: 2 }),
  },
  foreign_event: { "a feed has another's event": ({ feeds }) => feeds.get('bob').push(feeds.get('alice')[1]) },
  copy_shows_too_much: {
    "a payee is shown the payer's whole event": ({ feeds }) => feeds.set('bob', [feeds.get('alice')[0]]),
  },
  reply_shows_too_much: {
    "a reply has another's bank account": (books) =>
      change(pay(books).told.body, { id: [...books.privateTo.keys()][1] }),
  },
  secret_in_log: {
    'a log has a secret': ({ logs }) => logs.push('sent the-client-secret'),
    'a log has an email address': ({ logs }) => logs.push('bob@example.com'),
    "a log has a wallet's key": ({ logs }) => logs.push(`0x${'1'.padStart(64, '0')}`),
  },
};

const ALLOWED = {
  'books in order': () => {},
  'a 502 before the try that paid': (books) =>
    pay(books).tries.unshift(reply(502, NOTHING, { ...struck, sentAt: 1, answeredAt: 2 })),
  'a refusal by a limit that is a cent short': ({ actions }) => actions.push(refused(45, 'limit')),
  'a timeout after faults spoiled every chance that the job had': (books) =>
    timeOut(books, 6, STOPPED, STRUCK, SOUND, STOPPED),
  'a refund of a declined push': (books) => refund(books, 'declines'),
  'a refusal to close a wallet that a refund has just reached': (books) => refuseClosing(books, 25),
  'an operator for a push that was declined after the cancel window': (books) => {
    decline(books, 'declines_too_late');
    show(books, 'needs_operator', 'cancel_too_late');
  },
};

function findingsAfter(doctor) {
  const books = soundBooks();
  doctor(books);
  return audit(books);
}

const cases = Object.entries(DOCTORED).flatMap(([check, ways]) => Object.entries(ways).map((way) => [check, ...way]));

test.each(cases)('%s is found when %s', (check, _, doctor) => {
  expect(findingsAfter(doctor).map((finding) => finding.check)).toContain(check);
});

test.each(Object.entries(ALLOWED))('nothing is found in %s', (_, doctor) => {
  expect(findingsAfter(doctor)).toEqual([]);
});

test('every check is shown to fail', () => {
  expect(Object.keys(DOCTORED).sort()).toEqual(Object.values(CHECKS).flat().sort());
});

test("a finding has the trail of its payment: the replies, the faults and Sila's entry", () => {
  const [{ trail }] = findingsAfter((books) => tell(pay(books), reply(502, NOTHING, struck)));
  expect(trail.join('\n')).toMatch(/got 502.*with cut_after.*Sila made t1: 1 from alice-wallet to bob-wallet/s);
});
