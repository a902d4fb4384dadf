// Sila's record of a payment gives its ends by id, and no call of Sila's says whose an id is. So the gateway keeps a
// directory. An id never moves to another handle, so an entry cannot go stale.
import * as z from 'zod/mini';
import type { Lookup } from '../../base/http/lookup.ts';
import type { Outcome } from '../../base/http/outcome.ts';
import { logError } from '../../base/runtime/log.ts';
import type { Need } from '../../base/runtime/needs.ts';
import { type Scope, within } from '../../base/runtime/scope.ts';
import { SECOND } from '../../base/runtime/time.ts';
import { RecordStore } from '../../base/storage/record-store.ts';
import type { Call } from '../../requests/operations/declaration.ts';
import { forward } from '../../requests/operations/sila-operation.ts';
import { isLastingRefusal } from '../../vendors/sila/lookups.ts';
import { type Instrument, listAtSila, paymentMethodsOf } from './instrument.ts';

export const HOLDER_NEEDS: readonly Need[] = ['read:holder', 'write:holder'];

/** The user is waiting for the reply to a link that has already been made. */
const WAIT_FOR_LISTING = 3 * SECOND;

/** By the id of a wallet, an account or a card. Without a handle: every handle was asked, and none lists it. */
export const holders = new RecordStore(
  'holder',
  z.object({
    handle: z.optional(z.string()),
    /** Of a bank account, since Sila shows it only while the account is linked. */
    fingerprint: z.optional(z.string()),
  }),
);

export async function knownHolder(id: string): Promise<Lookup<string>> {
  const entry = (await holders.get(holders.key(id)))?.value;
  if (entry === undefined) return { is: 'unknown' };
  return entry.handle === undefined ? { is: 'absent' } : { is: 'found', value: entry.handle };
}

export async function rememberHolder(
  handle: string | undefined,
  instruments: readonly Pick<Instrument, 'ids' | 'fingerprint'>[],
): Promise<void> {
  const remember = ([id, fingerprint]: readonly [string, string | undefined]): Promise<unknown> =>
    holders.change(holders.key(id), (entry) => {
      const known = { handle: entry?.handle ?? handle, fingerprint: fingerprint ?? entry?.fingerprint };
      return entry && entry.handle === known.handle && entry.fingerprint === known.fingerprint ? undefined : known;
    });
  const byId = new Map(instruments.flatMap(({ ids, fingerprint }) => ids.map((id) => [id, fingerprint] as const)));
  await Promise.all([...byId].map(remember));
}

const goOn = (error: unknown): void => logError('Could not note whose payment methods these are', error);

/** For a request that must go on whether or not the directory learns anything. */
export const tryToRemember = (handle: string, id: string): Promise<void> =>
  rememberHolder(handle, [{ ids: [id] }]).catch(goOn);

/** The same for a new bank account, whose fingerprint only a listing shows. */
export async function tryToRememberLink(scope: Scope, handle: string, id: string): Promise<void> {
  await tryToRemember(handle, id);
  const isNew = ({ ids }: Instrument): boolean => ids.includes(id);
  await listAtSila(within(scope, WAIT_FOR_LISTING), handle, 'payment_methods')
    .then((listed) => rememberHolder(handle, listed.filter(isNew)))
    .catch(goOn);
}

/**
 * Sila stops listing what is unlinked or closed, and its payments must still be known as the handle's own. If this
 * throws, nothing may be removed: a return could then no longer be tied to a new link to the same account.
 */
export async function rememberBeforeRemoval(call: Call<string>): Promise<void> {
  const listed = await paymentMethodsOf(call, call.handle).catch((error: unknown) => {
    // Otherwise such a handle could never remove anything.
    if (isLastingRefusal(error)) return [];
    throw error;
  });
  await rememberHolder(call.handle, listed);
}

export async function forwardUnlinking(call: Call<string>): Promise<Outcome> {
  await rememberBeforeRemoval(call);
  return forward(call);
}
