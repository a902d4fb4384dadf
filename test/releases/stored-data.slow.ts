import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Clock } from '../../local/simulation/clock.ts';
import { Driver, MINUTE } from '../../scripts/releases/data/driver.ts';
import { unpack } from '../../scripts/releases/data/record-data.ts';
import { AUTH_MODES, startGateway } from '../support/gateway.ts';
import { REFUSED_KEYS } from './corrections.ts';
import { pathIn, RELEASES, readRecord } from './records.ts';

const DAY = 24 * 60 * MINUTE;

const withFields =
  (fields) =>
  ({ body }) => ({ body: { ...body, ...fields } });

/**
 * Retries in another form than the request that the release stored: a name, the recorded `form` of key, and what the
 * retry changes. Each must be the first that today's code hears of its payments, so the cases of one list share a copy
 * of the data but no `form`. For a second case of a form, start another list.
 */
const OTHER_FORMS = [
  [
    ['the bare form of a quoted key', 'a quoted header', () => ({ key: 'order-8' })],
    ['a bare key in quotes', 'a bare header', ({ key }) => ({ key: `"${key}"` })],
    ['a header beside its identifier', 'transaction_idempotency_identifier', () => ({ key: 'from-a-proxy-1' })],
    ['a header beside its id', 'transaction_idempotency_id', () => ({ key: 'from-a-proxy-2' })],
    [
      'a header beside an identifier that fits none',
      'an identifier that fits no header',
      () => ({ key: 'from-a-proxy-3' }),
    ],
    ['a body key beside its header', "a service's key", withFields({ transaction_idempotency_identifier: 'added' })],
    ['its header alone', 'a header and a body key', withFields({ transaction_idempotency_identifier: undefined })],
  ],
];

/** Today's stack on a copy of a release's data folder, at the time when the release stopped. */
function useFolder(release, auth, { time }) {
  const opened = {};
  const dataDirectory = join(mkdtempSync(join(tmpdir(), 'sila-gateway-')), 'data');
  beforeAll(async () => {
    unpack(pathIn(release, `${auth}.tar.gz`), dataDirectory);
    const clock = new Clock();
    const rewind = () => clock.advance(Date.parse(time) - clock.now());
    rewind();
    opened.gateway = await startGateway({ settings: { auth }, dataDirectory, clock, dynamoUrl: undefined });
    opened.driver = new Driver(opened.gateway);
    // However long the start took, the disbursements have as much of their cancel window left as they had.
    rewind();
  });
  afterAll(async () => {
    await opened.gateway?.stop();
    rmSync(join(dataDirectory, '..'), { recursive: true });
  });
  return opened;
}

const ledgerOf = ({ sila }, { amount }) => sila.ledger().filter((entry) => entry.amount === amount);

async function expectPaidOnce(driver, payment, sent = payment.sent) {
  const label = `${payment.form}, ${payment.ending}`;
  const answer = await driver.send(sent);
  expect.soft(answer, label).toMatchObject({ status: 200, body: payment.reply ?? { success: true } });
  expect
    .soft(
      ledgerOf(driver, payment).map(({ id }) => id),
      label,
    )
    .toEqual([answer.body.transaction_id]);
  return answer;
}

/** The simulator would also stop a second payment by its own keys, so this asks that the gateway remembers. */
async function expectReplayed(driver, payment, sent) {
  const { headers } = await expectPaidOnce(driver, payment, sent);
  expect.soft(headers.get('idempotent-replayed'), `${payment.form}, ${payment.ending}`).toBe('true');
}

async function expectRefused(driver, payment, status) {
  expect.soft((await driver.send(payment.sent)).status, payment.form).toBe(status);
  expect.soft(ledgerOf(driver, payment), payment.form).toEqual([]);
}

const handlesOf = async (driver, user) => (await driver.get(user, '/v1/me')).handles;

describe.each(RELEASES.flatMap((release) => AUTH_MODES.map((auth) => [release, auth])))(
  'the data of release %s under %s',
  (release, auth) => {
    const record = readRecord(release, `${auth}.json`);
    const { payments, disbursements, feeds } = record;

    describe('when the clients come first', () => {
      const opened = useFolder(release, auth, record);

      test('each disbursement is as it was left, and its key leads to it', async () => {
        const { driver } = opened;
        for (const { id, sent, state } of disbursements) {
          expect((await driver.get(sent.as, `/v1/disbursements/${id}`)).state).toBe(state);
        }
        for (const { id, sent } of disbursements) expect((await driver.must(sent)).id).toBe(id);
      });

      test('each payment is made once, when it is sent again as it was', async () => {
        opened.driver.skip(MINUTE);
        for (const payment of payments) {
          await (payment.ending === 'finished' ? expectReplayed : expectPaidOnce)(opened.driver, payment);
        }
      });

      test('another write gets its first reply, or stays unknown, and is not sent again', async () => {
        const { driver, gateway } = opened;
        for (const { sent, reply } of record.otherWrites) {
          const unknown = { status: 504, body: { error_code: 'GATEWAY_OUTCOME_UNKNOWN' } };
          expect(await driver.send(sent)).toMatchObject(reply ? { status: 200, body: reply } : unknown);
          expect(gateway.silaCalls(sent.path.replace('/0.2', ''))).toEqual([]);
        }
      });

      test('each registration ends with its owner, and only one that never arrived is sent again', async () => {
        const { driver, gateway } = opened;
        for (const { sent } of record.registrations) {
          await driver.must(sent);
          expect(await driver.must({ as: sent.as, path: '/0.2/get_entity', body: {} })).toMatchObject(sent.body.header);
        }
        const lost = record.registrations.filter(({ ending }) => ending === 'request lost');
        expect(gateway.silaCalls('/register').map(({ body }) => body.header.user_handle)).toEqual(
          lost.map(({ sent }) => sent.as),
        );
      });

      test('each handle has its owner and no other', async () => {
        for (const [user, handles] of Object.entries(record.owners)) {
          expect(await handlesOf(opened.driver, user)).toEqual(handles);
          const asked = { as: 'stranger', path: '/0.2/get_entity', body: { header: { user_handle: handles[0] } } };
          expect((await opened.driver.send(asked)).status).toBe(403);
        }
      });

      test('each wallet can pay', async () => {
        const { driver } = opened;
        for (const { handle, id } of record.wallets) {
          const body = { amount: 1, wallet_id: id };
          const { transaction_id } = await driver.must({ as: handle, path: '/0.2/redeem_sila', body });
          expect(driver.sila.ledger().at(-1)).toMatchObject({ id: transaction_id, sourceId: id });
        }
      });

      test('the enrolment still pays out', async () => {
        const { driver } = opened;
        const { as, shown } = record.enrolment;
        expect(await driver.get(as, '/v1/astra/enrolment')).toMatchObject(shown);
        const { id } = await driver.must({ as, path: '/v1/disbursements', body: { amount: 177 }, key: 'new' });
        await driver.driveAfter(MINUTE);
        expect((await driver.get(as, `/v1/disbursements/${id}`)).state).toBe('completed');
      });
    });

    describe.for(OTHER_FORMS)('when a retry comes in another form', (cases) => {
      const opened = useFolder(release, auth, record);

      test.each(cases)('the payment is made once, with %s', async (_, form, change) => {
        const stored = payments.filter((payment) => payment.form === form);
        expect(stored).not.toEqual([]);
        opened.driver.skip(MINUTE);
        for (const payment of stored) {
          const expectOnce = payment.ending === 'finished' ? expectReplayed : expectPaidOnce;
          await expectOnce(opened.driver, payment, { ...payment.sent, ...change(payment.sent) });
          await expectPaidOnce(opened.driver, payment);
        }
      });
    });

    describe('when the jobs come first', () => {
      const opened = useFolder(release, auth, record);
      const stateOf = async ({ id, sent }) => (await opened.driver.get(sent.as, `/v1/disbursements/${id}`)).state;
      const creditsOf = ({ id }) =>
        opened.driver.sila.ledger().filter(({ reference }) => reference === `astra-disbursement-${id}`);

      test('each feed is whole, and reads on from its cursor', async () => {
        for (const { as, read, cursor, unread } of feeds.readers) {
          expect((await opened.driver.readFeed(as, cursor)).uuids).toEqual(unread);
          expect((await opened.driver.readFeed(as)).uuids.sort()).toEqual([...read, ...unread].sort());
        }
      });

      test('each disbursement comes to its end, with the card paid only against a credit', async () => {
        const { driver } = opened;
        let summary;
        for (let minute = 0; minute < 5; minute++) summary = await driver.driveAfter(MINUTE);
        for (const disbursement of disbursements) {
          const { id, sent, state, ends } = disbursement;
          const found = {
            state: await stateOf(disbursement),
            pushed: driver.astra.pushes().flatMap(({ creditId, cents }) => (creditId === id ? [cents] : [])),
            credits: creditsOf(disbursement).filter(({ status }) => status !== 'failed').length,
          };
          expect.soft(found, `${sent.key}, left ${state}`).toEqual({
            state: ends,
            pushed: ends === 'completed' ? [sent.body.amount] : [],
            credits: ['completed', 'needs_operator'].includes(ends) ? 1 : 0,
          });
        }
        expect(summary.needOperator).toBe(disbursements.filter(({ ends }) => ends === 'needs_operator').length);
      });

      test('reconcile finishes the event, and settles registrations and payments without sending one', async () => {
        const { driver, gateway } = opened;
        const ledger = driver.sila.ledger().length;
        driver.skip(10 * MINUTE);
        expect(await driver.runJob('reconcile')).toMatchObject({ outcomes: { failed: 0, needOperator: 0 } });
        expect(driver.sila.ledger()).toHaveLength(ledger);

        const published = gateway.aws.eventBridge.published.map(({ detail }) => detail.event_uuid);
        expect(published).toContain(feeds.unfinished);
        for (const { as, cursor } of feeds.readers) {
          const { uuids } = await driver.readFeed(as, cursor);
          expect(
            uuids.filter((uuid) => uuid === feeds.unfinished),
            as,
          ).toHaveLength(1);
        }
        for (const { sent, ending } of record.registrations) {
          expect(await handlesOf(driver, sent.as)).toEqual(ending === 'request lost' ? [] : [sent.as]);
        }
      });

      test('a completed disbursement is still watched for a return', async () => {
        const completed = disbursements.find(({ state }) => state === 'completed');
        opened.driver.skip(10 * DAY);
        opened.driver.sila.returnAch(creditsOf(completed)[0].id);
        await opened.driver.driveAfter(MINUTE);
        expect(await stateOf(completed)).toBe('needs_operator');
      });

      test('each payment is still made once, when it is sent again two years later', async () => {
        opened.driver.skip(730 * DAY);
        for (const payment of payments) {
          const refusal = REFUSED_KEYS[release]?.[payment.form];
          if (payment.ending !== 'request lost') await expectReplayed(opened.driver, payment);
          else if (refusal) await expectRefused(opened.driver, payment, refusal);
          else await expectPaidOnce(opened.driver, payment);
        }
      });
    });
  },
);
