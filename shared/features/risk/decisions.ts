// Every change to a freeze or a block is made here, with its record and its event.

import { randomUUID } from 'node:crypto';
import { logError } from '../../base/runtime/log.ts';
import type { Need } from '../../base/runtime/needs.ts';
import type { Scope } from '../../base/runtime/scope.ts';
import { epochSeconds, MINUTE } from '../../base/runtime/time.ts';
import { idOf } from '../../base/storage/layout.ts';
import type { Stored } from '../../base/storage/record-store.ts';
import { workThrough } from '../../base/storage/work-queue.ts';
import { personBehind, personOfHandle } from '../../requests/ownership/actor.ts';
import type { Caller } from '../../requests/ownership/caller.ts';
import { RECORD_EVENT_NEEDS, recordEvent } from '../events/record-event.ts';
import {
  type Block,
  blocksUnder,
  type Decision,
  decisions,
  NO_RESTRICTIONS,
  type Restrictions,
  restrictions,
  withoutBlock,
} from './restrictions.ts';

export const DECIDE_NEEDS: readonly Need[] = [
  ...RECORD_EVENT_NEEDS,
  ...(['read:restrictions', 'write:restrictions', 'write:decision'] as const),
];

const UNANNOUNCED = 'decisions';
const REMEMBERED = 200;

export const LONGEST_REASON = 1000;

export type Grounds = Pick<Decision, 'by' | 'reason'>;

export const byService = ({ sub }: Caller): string => `service:${sub}`;

export const decided = (action: Decision['action'], facts: Omit<Decision, 'id' | 'action' | 'at'>): Decision => ({
  ...facts,
  id: randomUUID(),
  action,
  at: Date.now(),
});

type Change = Partial<Restrictions> & { decision?: Decision };

/** With `once`, a change of that name is never made a second time, even after it has been undone. */
export async function restrict(
  scope: Scope,
  holder: string,
  change: (current: Restrictions) => Change | undefined,
  once?: string,
): Promise<Restrictions> {
  const stored = await restrictions.change(restrictions.key(holder), (current = NO_RESTRICTIONS) => {
    const changes = once !== undefined && current.applied.includes(once) ? undefined : change(current);
    if (changes === undefined) return undefined;
    const { decision, ...changed } = changes;
    const applied = once === undefined ? current.applied : [...current.applied, once].slice(-REMEMBERED);
    return withOutbox({ ...current, ...changed, applied }, [...current.unannounced, ...(decision ? [decision] : [])]);
  });
  if (stored?.value.queue !== undefined) {
    await announce(scope, stored).catch((error: unknown) =>
      logError('Could not finish recording a freeze or a block, so reconcile will retry', error),
    );
  }
  return stored?.value ?? NO_RESTRICTIONS;
}

function withOutbox(record: Restrictions, unannounced: Decision[]): Restrictions {
  const isQueued = unannounced.length > 0;
  return { ...record, unannounced, queue: isQueued ? UNANNOUNCED : undefined, due: isQueued ? Date.now() : undefined };
}

/** Users read a handle's events, so who decided and why stay in the decision's own record. */
async function announce(scope: Scope, { key, value }: Stored<Restrictions>): Promise<void> {
  const handle = idOf(key).slice(personOfHandle('').length);
  for (const decision of value.unannounced) {
    const { id, action, at, blockId, accountId } = decision;
    await decisions.put(decisions.key(handle, `${new Date(at).toISOString()} ${id}`), decision);
    const details = { entity: handle, block: blockId, bank_account_id: accountId };
    await recordEvent(scope, { uuid: id, type: action, time: epochSeconds(at), handle, details });
  }
  const isLeft = ({ id }: Decision): boolean => !value.unannounced.some((done) => done.id === id);
  await restrictions.change(key, (current) => current && withOutbox(current, current.unannounced.filter(isLeft)));
}

/** For `reconcile`. */
export function announceDecisions(scope: Scope): Promise<{ worked: number; failed: number }> {
  return workThrough(scope, { store: restrictions, queue: UNANNOUNCED, work: announce, retryAfter: MINUTE });
}

export async function freeze(scope: Scope, handle: string, grounds: Grounds): Promise<void> {
  await restrict(scope, personOfHandle(handle), (current) => {
    if (current.freeze?.by === grounds.by && current.freeze.reason === grounds.reason) return undefined;
    const decision = decided('handle_frozen', grounds);
    return { freeze: decision, decision };
  });
}

export async function unfreeze(scope: Scope, handle: string, grounds: Grounds): Promise<void> {
  await restrict(scope, personOfHandle(handle), (current) => {
    return current.freeze && { freeze: undefined, decision: decided('handle_unfrozen', grounds) };
  });
}

/** Those of the handle, and those that its owner has under any handle. */
export async function blocksOf(scope: Scope, handle: string): Promise<Block[]> {
  return blocksUnder(scope, [personOfHandle(handle), await personBehind(scope, handle)]);
}

export async function findBlock(scope: Scope, handle: string, id: string): Promise<Block | undefined> {
  return (await blocksOf(scope, handle)).find((block) => block.id === id);
}

export async function liftBlock(scope: Scope, block: Block, grounds: Grounds): Promise<void> {
  const { id } = block;
  // The link's copy goes first, and those by which a retry finds the block after it.
  const holders = new Set(block.holders);
  for (const holder of holders) {
    await restrict(scope, holder, ({ blocks }) => {
      const held = blocks.find((copy) => copy.id === id);
      if (held === undefined) return undefined;
      // The block may have moved, or have been passed on, since it was found.
      for (const other of held.holders) holders.add(other);
      const decision = decided('account_unblocked', { ...grounds, blockId: id, accountId: block.accountId });
      const isHandles = holder === personOfHandle(held.handle);
      return { blocks: withoutBlock(blocks, block), decision: isHandles ? decision : undefined };
    });
  }
}

/** Newest first. */
export async function decisionsOn(handle: string): Promise<Decision[]> {
  return (await decisions.list(handle, { newestFirst: true, limit: 100 })).map(({ value }) => value);
}
