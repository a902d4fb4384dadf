import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { awsJson } from '../../../../local/aws/service.ts';
import { json } from '../../../../local/simulation/messages.ts';
import {
  deliver,
  failAws,
  listAtSila,
  madeUpEvent,
  owner,
  publishedOf,
  readFeed,
  uuidsOf,
  verifiedUser,
} from '../../../support/events.ts';
import { AUTH_MODES, useGateway } from '../../../support/gateway.ts';
import { atEveryStep, INTERRUPTIONS } from '../../../support/interrupt.ts';
import { uniqueName } from '../../../support/people.ts';

const gateways = { oauth2: useGateway(), ecdsa: useGateway({ settings: { auth: 'ecdsa' } }) };
const gateway = gateways.oauth2;
const FORGED = { key: 'not the key' };
const STORED = { status: 200, body: { stored: true } };
const NOT_STORED = { status: 200, body: { stored: false } };

const feedOf = (handle) => readFeed(gateway.service, { handle });

describe.each(AUTH_MODES)('under %s', (auth) => {
  const gateway = gateways[auth];

  test("a wrong signature on an event that Sila knows stores Sila's copy, not the body", async () => {
    const alice = await verifiedUser(gateway);
    const lie = { ...madeUpEvent('mallory', { outcome: 'made up' }), event_uuid: alice.event.uuid };
    expect(await deliver(gateway, lie, FORGED)).toMatchObject(STORED);
    expect((await readFeed(alice)).events).toMatchObject([{ event_type: 'kyc', event_details: alice.event.details }]);
    expect((await readFeed(gateway.service, { handle: 'mallory' })).events).toEqual([]);
    expect(gateway.metric('WebhookSignaturesUnverified')).toEqual([1]);
  });

  test('a wrong or missing signature on an event that Sila denies is a 401', async () => {
    const event = madeUpEvent('nobody');
    const refusal = { status: 401, body: { error_code: 'GATEWAY_UNAUTHENTICATED' } };
    expect(await deliver(gateway, event, FORGED)).toMatchObject(refusal);
    expect(await gateway.anonymous.post('/webhooks/sila', event)).toMatchObject(refusal);
    expect(publishedOf(gateway, event.event_uuid)).toEqual([]);
  });
});

describe('payments and webhook management, signed with ECDSA', () => {
  const gateway = gateways.ecdsa;

  test('a payment that succeeds and is returned reaches its owner and the bus, once each and in any order', async () => {
    const alice = await gateway.onboard({ balance: 500 });
    gateway.sila.returnAch(gateway.sila.ledger().at(-1).id, 'R10');
    const raised = gateway.sila.webhooks.events(alice.handle).reverse();
    const lookups = gateway.silaCalls('/get_webhooks').length;
    for (const { uuid } of [...raised, ...raised]) expect(await gateway.sila.webhooks.deliver(uuid)).toBe(200);

    const { events, uuids } = await readFeed(alice);
    expect(uuids.toSpliced(1, 1)).toEqual(uuidsOf(raised));
    expect(events.slice(0, 3)).toMatchObject([
      { event_type: 'transaction', event_details: { outcome: 'failed', return_code: 'R10' } },
      { event_type: 'ach_return', event_details: { return_code: 'R10', sila_amount: 500 } },
      { event_type: 'transaction', event_details: { outcome: 'success', sila_amount: 500 } },
    ]);
    for (const event of events) {
      expect(publishedOf(gateway, event.event_uuid)).toMatchObject([
        { source: 'sila-gateway', detailType: event.event_type, detail: { ...event, user_handle: alice.handle } },
      ]);
    }
    expect(gateway.silaCalls('/get_webhooks')).toHaveLength(lookups);
  });

  test("a transfer's payee hears of it, learning nothing of the payer, even if Sila is down at first", async () => {
    const [alice, bob] = [await gateway.onboard({ balance: 500 }), await gateway.onboard()];
    const { transaction_id } = await alice.must('transfer_sila', { destination_handle: bob.handle, amount: 70 });
    gateway.skip(2000);
    const { uuid } = gateway.sila.webhooks.events(alice.handle).at(-1);
    gateway.sila.faults.add({ on: '/get_transactions', when: 'before', answer: 'html', times: 3 });
    expect(await gateway.sila.webhooks.deliver(uuid)).toBe(200);
    expect((await readFeed(alice)).uuids).toEqual([uuid]);
    expect((await readFeed(bob)).uuids).toEqual([]);

    for (let again = 0; again < 2; again++) expect(await gateway.sila.webhooks.deliver(uuid)).toBe(200);
    const told = { transaction: transaction_id, transaction_type: 'transfer', sila_amount: 70, outcome: 'success' };
    expect((await readFeed(bob)).events.map((event) => event.event_details)).toEqual([
      { ...told, entity: bob.handle, direction: 'incoming' },
    ]);
    expect(publishedOf(gateway, uuid)).toHaveLength(1);
    expect((await readFeed(gateway.service)).uuids.filter((seen) => seen === uuid)).toHaveLength(1);

    await gateway.service.send('PUT', `/v1/handles/${bob.handle}`, { owner: alice.sub, replace: true });
    expect((await readFeed(alice, { limit: 1 })).uuids).toEqual([uuid]);
  });

  test('a service lists events at Sila and has one sent again, and a user may do neither', async () => {
    const alice = await verifiedUser(gateway);
    const { webhooks } = await gateway.service.must('get_webhooks', { search_filters: { user_handle: alice.handle } });
    expect(uuidsOf(webhooks)).toEqual([alice.event.uuid]);
    const again = { event_uuid: alice.event.uuid };
    expect((await alice.sila('get_webhooks')).status).toBe(403);
    expect((await alice.sila('retry_webhook', again)).status).toBe(403);

    gateway.sila.webhooks.mode = 'deliver';
    await gateway.service.must('retry_webhook', again);
    await gateway.sila.webhooks.idle();
    gateway.sila.webhooks.mode = 'drop';
    expect((await readFeed(alice)).uuids).toEqual([alice.event.uuid]);
  });
});

describe('signatures', () => {
  const spaced = (uuid) =>
    `{ "event_uuid":  "${uuid}", "event_type": "new_kind",\n "event_time": 17, "event_details": {"z": "é \\" x", "a": 1.0} }`;
  const compact = (uuid, z) =>
    `{"event_uuid":"${uuid}","event_type":"new_kind","event_time":17,"event_details":{"z":"${z} \\" x","a":1.0}}`;

  test.each([
    ['as it arrived', spaced],
    ['without its spaces', (uuid) => compact(uuid, 'é')],
    ['as Python writes it', (uuid) => compact(uuid, '\\u00e9')],
    ['as JavaScript writes it', (uuid) => JSON.stringify(JSON.parse(spaced(uuid)))],
    [
      'with sorted keys',
      (uuid) =>
        `{"event_details":{"a":1,"z":"é \\" x"},"event_time":17,"event_type":"new_kind","event_uuid":"${uuid}"}`,
    ],
  ])('a Base64 body with é, 1.0 and spaces verifies when signed %s, and has one effect', async (_, form) => {
    const uuid = randomUUID();
    const options = { signed: form(uuid), headers: { 'content-type': 'application/octet-stream' } };
    for (let again = 0; again < 2; again++) expect(await deliver(gateway, spaced(uuid), options)).toMatchObject(STORED);
    expect(publishedOf(gateway, uuid).map(({ detail }) => detail)).toEqual([
      { event_uuid: uuid, event_type: 'new_kind', event_time: 17, event_details: { z: 'é " x', a: 1 } },
    ]);
  });

  test('a signature over the bytes as sent verifies, a byte-order mark included', async () => {
    expect(await deliver(gateway, `\uFEFF${JSON.stringify(madeUpEvent('alice'))}`)).toMatchObject(STORED);
  });

  test('a signature does not cover a changed body, a changed space within a text, or another type header', async () => {
    const signed = JSON.stringify(madeUpEvent('alice', { note: 'ab', sila_amount: 1 }));
    for (const changed of [signed.replace(':1}', ':9}'), signed.replace('"ab"', '"a b"')]) {
      expect((await deliver(gateway, changed, { signed })).status).toBe(401);
    }
    expect((await deliver(gateway, signed, { headers: { 'sila-webhook-type': 'other' } })).status).toBe(401);
  });

  test('a rotated key is picked up with few reads, and a missing one fails no real delivery', async () => {
    const secret = gateway.aws.secrets.declared('sila-webhook-key');
    const original = secret.value;
    const reads = () => gateway.awsCalls.filter(({ permissions }) => permissions[0].resource === secret.arn).length;
    secret.value = ' a bare key\n';
    gateway.skip(11_000);
    const before = reads();
    expect(await deliver(gateway, madeUpEvent('alice'), { key: 'a bare key' })).toMatchObject(STORED);
    for (let again = 0; again < 3; again++) expect((await deliver(gateway, madeUpEvent('alice'))).status).toBe(401);
    expect(reads() - before).toBe(1);

    for (const unfilled of [undefined, '{}']) {
      secret.value = unfilled;
      gateway.skip(301_000);
      for (const key of ['a bare key', '', '{}']) {
        expect((await deliver(gateway, madeUpEvent('alice'), { key })).status).toBe(401);
      }
      const alice = await verifiedUser(gateway);
      expect(await gateway.sila.webhooks.deliver(alice.event.uuid)).toBe(200);
      expect((await readFeed(alice)).uuids).toEqual([alice.event.uuid]);
    }
    secret.value = original;
    gateway.skip(11_000);
  });
});

describe('what cannot be checked', () => {
  test.each([
    ['is down', { answer: 'html', times: 3 }],
    ['refuses the look-up', { answer: json(404, { success: false }) }],
    ['answers without a list', { answer: json(200, { success: true }) }],
    ['ignores the uuid filter', { answer: json(200, { success: true, webhooks: [{ uuid: randomUUID() }] }) }],
  ])('when Sila %s, the answer is 200 and nothing is stored', async (_, fault) => {
    gateway.sila.faults.add({ on: '/get_webhooks', when: 'before', ...fault });
    const [event, before] = [madeUpEvent(uniqueName('handle')), gateway.metric('WebhooksUnchecked').length];
    expect(await deliver(gateway, event, FORGED)).toMatchObject(NOT_STORED);
    expect((await feedOf(event.event_details.entity)).events).toEqual([]);
    expect(gateway.metric('WebhooksUnchecked')).toHaveLength(before + 1);
  });

  test.each([
    ['', 'event_uuid'],
    ["{'event_uuid': 1}", 'not valid JSON'],
    ['[]', 'JSON object'],
    ['{"event_uuid": "../x"}', 'event_uuid'],
    ['{"event_uuid": "short"}', 'not a UUID'],
    [`{"a": ${'['.repeat(50_000)}${']'.repeat(50_000)}}`, '32 levels'],
    [JSON.stringify(madeUpEvent('alice', { note: 'x'.repeat(300_000) })), '256 KB'],
  ])('a body of the wrong form or size (%#) costs no call, and is told why', async (body, why) => {
    const calls = () => gateway.silaCalls('/get_webhooks').length + gateway.awsCalls.length;
    const before = calls();
    const reply = await gateway.anonymous.post('/webhooks/sila', body);
    expect(reply).toMatchObject(NOT_STORED);
    expect(reply.body.message).toContain(why);
    expect(calls()).toBe(before);
  });

  test('a flood gets 60 look-ups a minute, and does not keep signed deliveries out', async () => {
    gateway.skip(60_000 - (gateway.clock.now() % 60_000));
    const before = gateway.silaCalls('/get_webhooks').length;
    const flood = () => gateway.anonymous.post('/webhooks/sila', madeUpEvent('nobody'));
    for (let sent = 0; sent < 60; sent++) expect((await flood()).status).toBe(401);
    expect(await flood()).toMatchObject(NOT_STORED);
    const awsCalls = gateway.awsCalls.length;
    expect(await flood()).toMatchObject(NOT_STORED);
    expect(gateway.awsCalls).toHaveLength(awsCalls);
    expect(gateway.silaCalls('/get_webhooks')).toHaveLength(before + 60);
    expect(await deliver(gateway, madeUpEvent('alice'))).toMatchObject(STORED);
    gateway.skip(60_000);
    expect((await flood()).status).toBe(401);
  });

  test('with webhooks.acceptUnknown, an event that Sila denies gets 200 and is still not stored', async () => {
    const { environment } = gateway.deployment.functions.get('sila-webhook');
    const original = environment.GATEWAY_SETTINGS;
    environment.GATEWAY_SETTINGS = JSON.stringify({ ...JSON.parse(original), webhooks: { acceptUnknown: true } });
    await gateway.functions.recycle('sila-webhook');
    const event = madeUpEvent('nobody');
    const reply = await deliver(gateway, event, FORGED);
    environment.GATEWAY_SETTINGS = original;
    await gateway.functions.recycle('sila-webhook');
    expect(reply).toMatchObject(NOT_STORED);
    expect(publishedOf(gateway, event.event_uuid)).toEqual([]);
  });
});

describe('what is stored', () => {
  test('types, times, ids and handles have one spelling', async () => {
    const alice = await owner(gateway);
    const event = madeUpEvent(`${alice.handle.toUpperCase()}.silamoney.eth`, {}, 'Transaction_Update');
    await deliver(gateway, { ...event, event_uuid: event.event_uuid.toUpperCase(), event_time: '1700000000123' });
    await deliver(gateway, event);
    expect((await readFeed(alice)).events).toEqual([{ ...event, event_type: 'transaction' }]);
  });

  test('details that the bus could not carry lose their large fields, and odd ones are kept', async () => {
    const alice = await owner(gateway);
    const event = madeUpEvent(alice.handle, { note: 'é'.repeat(130_900), huge: 1e300, '': '' });
    expect(await deliver(gateway, event)).toMatchObject(STORED);
    const kept = { entity: alice.handle, huge: 1e300, '': '', gateway_truncated: true };
    expect((await readFeed(alice)).events[0].event_details).toEqual(kept);
    expect(publishedOf(gateway, event.event_uuid)).toHaveLength(1);
  });

  test("an event that names no handle reaches its owner through Sila's copy, at once or by reconcile", async () => {
    const [alice, bob] = [await verifiedUser(gateway), await verifiedUser(gateway)];
    const nameless = ({ event }) => ({ ...madeUpEvent(undefined), event_uuid: event.uuid });
    expect(await deliver(gateway, nameless(alice))).toMatchObject(STORED);
    expect((await readFeed(alice)).uuids).toEqual([alice.event.uuid]);

    listAtSila(gateway, () => ({ status: 429 }));
    expect(await deliver(gateway, nameless(bob))).toMatchObject(STORED);
    expect((await readFeed(bob)).uuids).toEqual([]);
    gateway.sila.faults.clear();
    await gateway.runJob('reconcile');
    expect((await readFeed(bob)).uuids).toEqual([bob.event.uuid]);
    expect(publishedOf(gateway, bob.event.uuid).at(-1).detail.user_handle).toBe(bob.handle);
    expect((await readFeed(gateway.service)).uuids.filter((uuid) => uuid === bob.event.uuid)).toHaveLength(1);
  });
});

describe('faults', () => {
  test('a delivery that DynamoDB does not take is a 500', async () => {
    failAws(gateway, 'PutItem');
    const event = madeUpEvent('alice');
    expect((await deliver(gateway, event)).status).toBe(500);
    expect(publishedOf(gateway, event.event_uuid)).toEqual([]);
  });

  test.each([
    ['fails', undefined],
    ['refuses the entry', awsJson({ FailedEntryCount: 1, Entries: [{ ErrorCode: 'ThrottlingException' }] })],
  ])('when EventBridge %s, the feed has the event at once and reconcile publishes it', async (_, answer) => {
    failAws(gateway, 'PutEvents', '', answer);
    const event = madeUpEvent(uniqueName('handle'));
    expect(await deliver(gateway, event)).toMatchObject(STORED);
    expect((await feedOf(event.event_details.entity)).events).toEqual([event]);
    await gateway.runJob('reconcile');
    expect(gateway.metric('EventsUnpublished').at(-1)).toBe(1);

    gateway.aws.faults.clear();
    for (let again = 0; again < 2; again++) await gateway.runJob('reconcile');
    expect(publishedOf(gateway, event.event_uuid)).toHaveLength(1);
    expect(gateway.metric('EventsUnpublished').at(-1)).toBe(0);
  });

  test.each(INTERRUPTIONS)('$how $when each step: each feed has the event once, and the bus has it', async (way) => {
    const handle = uniqueName('handle');
    const { next } = await readFeed(gateway.service);
    const sent = [];
    const send = async (run = (action) => action()) => {
      const event = madeUpEvent(handle);
      sent.push(event.event_uuid);
      return [event, await run(() => deliver(gateway, event))];
    };
    await send();
    const hits = await atEveryStep(gateway, way, async (interrupted) => {
      const [event, { status }] = await send(interrupted);
      // Another event takes the next place, and warms the next instance.
      await send();
      if (status !== 200) expect(await deliver(gateway, event)).toMatchObject(STORED);
    });
    expect(hits).toEqual(expect.arrayContaining(['DynamoDB_20120810.PutItem', 'AWSEvents.PutEvents']));
    expect((await feedOf(handle)).uuids.toSorted()).toEqual(sent.toSorted());

    await gateway.runJob('reconcile');
    expect((await feedOf(handle)).uuids.toSorted()).toEqual(sent.toSorted());
    expect((await readFeed(gateway.service, { after: next })).uuids.toSorted()).toEqual(sent.toSorted());
    expect(sent.filter((uuid) => publishedOf(gateway, uuid).length === 0)).toEqual([]);
  });
});
