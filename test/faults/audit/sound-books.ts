// Small books in which nothing is wrong, for tests to doctor. Alice has paid Bob, made a deposit and paid out to her card.
const [ALICE_BANK, BOB_BANK] = ['a', 'b'].map((digit) => `${digit.repeat(8)}-0000-4000-8000-000000000000`);

export const reply = (status, body = {}, more = {}) => ({
  status,
  body,
  sentAt: 10,
  answeredAt: 20,
  faults: [],
  ...more,
});

export function action(id, fields, ...tries) {
  return {
    id,
    kind: 'payment',
    by: 'alice',
    handle: 'alice',
    bars: [],
    risks: [],
    tries,
    told: tries.at(-1),
    ...fields,
  };
}

export function entry(id, description, amount, sourceId, destinationId, more) {
  const parties = { handle: 'alice', destinationHandle: 'alice', sourceId, destinationId };
  const course = { status: 'success', created: 15, timeline: [{ at: 25 }] };
  return { id, description, amount, ...parties, reference: id, ...course, ...more };
}

const event = (event_uuid, event_type, event_details) => ({ event_uuid, event_type, event_details });

export function soundBooks() {
  const moved = { transaction: 't1', transaction_type: 'transfer', sila_amount: 1, outcome: 'success' };
  const details = { ...moved, entity: 'alice', processing_type: 'INTERNAL_TRANSFER' };
  const step = { disbursement: 'd1', sequence: 1, state: 'completed', entity: 'alice', amount: 400 };
  const ofAlice = () => [event('e1', 'transaction', { ...details }), event('e2', 'disbursement', { ...step })];
  const history = [{ state: 'completed', at: 20 }];
  return {
    actions: [
      action('pay', { amount: 1, from: 'alice-wallet', to: 'bob-wallet' }, reply(200, { transaction_id: 't1' })),
      action(
        'debit',
        { amount: 50, from: ALICE_BANK, to: 'alice-wallet', isDebit: true },
        reply(200, { transaction_id: 't2' }),
      ),
      action(
        'payout',
        { kind: 'disbursement', amount: 400, from: 'alice-wallet', to: 'card', fate: 'pays' },
        reply(200, { id: 'd1' }),
      ),
    ],
    opening: new Map([
      ['alice-wallet', 1000],
      ['bob-wallet', 0],
    ]),
    privateTo: new Map([
      [ALICE_BANK, 'alice'],
      [BOB_BANK, 'bob'],
    ]),
    authorizations: [{ account: ALICE_BANK, use: 'once' }],
    limits: [{ of: 'payments', days: 1, cents: 500 }],
    returns: new Map(),
    drives: [],
    secrets: ['the-client-secret'],
    ledger: [
      entry('t1', 'pay', 1, 'alice-wallet', 'bob-wallet', { destinationHandle: 'bob' }),
      entry('t2', 'debit', 50, ALICE_BANK, 'alice-wallet'),
      entry('t3', undefined, 405, 'alice-wallet', 'fbo', { reference: 'astra-disbursement-d1' }),
    ],
    wallets: [
      // The address of the key 1.
      { id: 'alice-wallet', balance: 594, pending: 50, address: '0x7E5F4552091A69125d5DfCb7b8C2659029395Bdf' },
      { id: 'bob-wallet', balance: 1, pending: 0, address: '0x' },
    ],
    fboLinks: ['fbo'],
    appAddress: '0x',
    silaEvents: [{ uuid: 'e1', handle: 'alice', details }],
    routines: [{ id: 'r1', createdAt: 16, status: 'completed', cents: { amount: 400 } }],
    pushes: [{ routineId: 'r1', cardId: 'card', cents: 400 }],
    shown: new Map([['payout', { id: 'd1', state: 'completed', received: 400, debited: 405, history }]]),
    feeds: new Map([
      ['alice', ofAlice()],
      ['bob', [event('e1', 'transaction', { ...moved, entity: 'bob', direction: 'incoming' })]],
    ]),
    appFeed: ofAlice(),
    published: ['e1', 'e2'],
    logs: [`{"record":"request#${'c'.repeat(64)}"}`],
  };
}
