// Sends what the stories ask for, retries as the manual says, and keeps the journal of both.
import { MINUTE } from '../../shared/base/runtime/time.ts';
import { http } from '../support/caller.ts';
import { meaningOf } from './answers.ts';
import { dice } from './dice.ts';

export const SERVICE = 'service';
export const TRY_HEADER = 'x-campaign-try';

/** Long enough for `reconcile` to have had its say. */
const LONG_ABSENCE = 9 * MINUTE;

/**
 * An action is plain data. Besides the request (`by`, `handle`, `method`, `path`, `body`, `key`) it may have:
 * - `amount`, `from` and `to`: the cents and the two ends that the client means
 * - `closes`: the wallet that it asks to close
 * - `bars`: the grounds on one of which it must be refused. `risks`: those on which it may be
 * - `isSentTwice`, `givesUp` (at a 502), `mayStayAway` (after an unknown outcome), `isUnrepeatable`
 */
export function clientsOf({ url, authorizer, clock }, seed) {
  const journal = [];
  const tokens = new Map();
  const keysUsed = new Map();
  /** The tries that are under way, by name, for the injector to note its faults on. */
  const underWay = new Map();

  async function send(by, method, path, body, headers) {
    if (!tokens.has(by)) tokens.set(by, authorizer.issue(by === SERVICE ? { service: true } : { sub: by }));
    return http(method, url + path, { body, headers: { authorization: `Bearer ${await tokens.get(by)}`, ...headers } });
  }

  /** Keys count from one for each handle and kind of caller, so any that leaked between those would collide. */
  function nextKey({ by, handle }) {
    const scope = `${by === SERVICE} ${handle}`;
    keysUsed.set(scope, (keysUsed.get(scope) ?? 0) + 1);
    return `key-${keysUsed.get(scope)}`;
  }

  async function tryOnce(action) {
    const noted = { sentAt: clock.now(), faults: [] };
    const name = `${action.id}/${action.tries.push(noted)}`;
    underWay.set(name, noted);
    const headers = { [TRY_HEADER]: name, ...(action.key && { 'idempotency-key': action.key }) };
    const reply = await send(action.by, action.method, action.path, action.body, headers);
    underWay.delete(name);
    const { status, body } = reply;
    const saysNoEffect = reply.headers['idempotent-effect'] === 'none';
    return Object.assign(noted, { status, body, saysNoEffect, answeredAt: clock.now() });
  }

  async function attempt(action) {
    const isPair = action.isSentTwice && action.tries.length < 4;
    const replies = await Promise.all(Array.from({ length: isPair ? 2 : 1 }, () => tryOnce(action)));
    const meaning = (wanted) => replies.find((reply) => meaningOf(reply) === wanted);
    action.told = meaning('done') ?? (meaning('doubt') ? undefined : meaning('refused'));
    if (action.givesUp && !isPair) action.told ??= meaning('nothing');
    if (action.isUnrepeatable) action.told ??= replies.find(({ status }) => status === 504);
  }

  return {
    journal,
    underWay,

    /** For setting up and for reading the books, when nothing strikes. Gives the body of a reply that must be a 200. */
    async must(by, method, path, body) {
      const reply = await send(by, method, path, body);
      if (reply.status !== 200) throw new Error(`${path} gave ${reply.status}: ${JSON.stringify(reply.body)}`);
      return reply.body;
    },

    /** Takes an action one round further. It has its final answer in `told`, once there is one. */
    async pursue(action) {
      if (action.tries === undefined) {
        Object.assign(action, { kind: 'other', method: 'POST', bars: [], risks: [], ...action, tries: [] });
        if (action.method !== 'GET') action.key ??= nextKey(action);
        journal.push(action);
      }
      if (action.told || clock.now() < (action.awayUntil ?? 0)) return;
      const roll = dice(seed, action.id, action.tries.length);
      await attempt(action);
      if (!action.told && roll.chance(0.5)) await attempt(action);
      if (!action.told && action.mayStayAway && roll.chance(0.4)) action.awayUntil ??= clock.now() + LONG_ABSENCE;
    },
  };
}
