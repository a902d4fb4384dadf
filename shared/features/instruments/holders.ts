// Sila's record of a payment gives its ends by id, and no call of Sila's says whose an id is. So the gateway keeps a
// directory. An id never moves to another handle, so an entry cannot go stale.
import * as z from 'zod/mini';
import type { Lookup } from '../../base/http/lookup.ts';
import type { Outcome } from '../../base/http/outcome.ts';
import { logError } from '../../base/runtime/log.ts';
import type { Need } from '../../base/runtime/needs.ts';
import { RecordStore } from '../../base/storage/record-store.ts';
import type { Call } from '../../requests/operations/declaration.ts';
import { forward } from '../../requests/operations/sila-operation.ts';
import { isLastingRefusal } from '../../vendors/sila/lookups.ts';
import { type Instrument, paymentMethodsOf } from './instrument.ts';

export const HOLDER_NEEDS: readonly Need[] = ['read:holder', 'write:holder'];

/** By the id of a wallet, an account or a card. Without a handle: every handle was asked, and none lists it. */
export const holders = new RecordStore(
  'holder',
  z.object({
    handle: z.optional(z.string()),
    /** Of a bank account, from before it was unlinked. */
    fingerprint: z.optional(z.string()),
  }),
);

export async function knownHolder(id: string): Promise<Lookup<string>> {
  const entry = (await holders.get(holders.key(id)))?.value;
  if (entry === undefined) return { is: 'unknown' };
  return entry.handle === undefined ? { is: 'absent' } : { is: 'found', value: entry.handle };
}

export async function rememberHolder(handle: string | undefined, ids: readonly string[]): Promise<void> {
  const remember = (id: string): Promise<unknown> =>
    holders.change(holders.key(id), (entry) => (entry?.handle === undefined ? { handle } : undefined));
  await Promise.all([...new Set(ids)].map(remember));
}

/** For a request that must go on whether or not the directory learns anything. */
export async function tryToRemember(handle: string, id: string): Promise<void> {
  try {
    await rememberHolder(handle, [id]);
  } catch (error) {
    logError('Could not note whose payment methods these are', error);
  }
}

/**
 * Sila stops listing what is unlinked or closed, and its payments must still be known as the handle's own. If this
 * throws, nothing may be removed: a return could then no longer be tied to a new link to the same account.
 */
export async function rememberBeforeRemoval(call: Call<string>): Promise<void> {
  const { handle } = call;
  const remember = ({ ids, fingerprint }: Instrument): Promise<unknown>[] =>
    ids.map((id) =>
      holders.change(holders.key(id), (entry) =>
        entry?.handle === handle && entry.fingerprint === fingerprint ? undefined : { handle, fingerprint },
      ),
    );
  const listed = await paymentMethodsOf(call, handle).catch((error: unknown) => {
    if (isLastingRefusal(error)) return [];
    throw error;
  });
  await Promise.all(listed.flatMap(remember));
}

export async function forwardUnlinking(call: Call<string>): Promise<Outcome> {
  await rememberBeforeRemoval(call);
  return forward(call);
}
