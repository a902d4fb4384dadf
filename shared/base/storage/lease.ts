import { upstreamFailed } from '../errors/gateway-error.ts';
import type { Fields } from '../json/fields.ts';
import { logError } from '../runtime/log.ts';
import { type Scope, timeLeft } from '../runtime/scope.ts';
import { pause, SECOND } from '../runtime/time.ts';
import type { ItemKey } from './layout.ts';
import type { RecordStore } from './record-store.ts';

/** Short enough that a waiting request can take over from a killed holder inside its own deadline. */
const LEASE = 12 * SECOND;
const FETCH_TIME = 9 * SECOND;
/** Waiters all read one record, and for the whole lease if its holder was killed. So each looks less and less often. */
const [FIRST_PAUSE, LONGEST_PAUSE] = [100, SECOND];

export interface Renewal<T extends Fields> {
  store: RecordStore<T>;
  key: ItemKey;
  /** What the record holds before its first renewal. */
  initial: T;
  isGood(value: T): boolean;
  renew(scope: Scope, value: T): Promise<T>;
}

/** Gives a good value of the record. When there is none, one instance renews it and the others wait for that. */
export async function renewUnderLease<T extends Fields & { leaseUntil?: number }>(
  scope: Scope,
  { store, key, initial, isGood, renew }: Renewal<T>,
): Promise<T> {
  let wait = FIRST_PAUSE;
  do {
    const current = await store.get(key);
    if (current && isGood(current.value)) return current.value;
    const value = current?.value ?? initial;
    const isLeased = (value.leaseUntil ?? 0) > Date.now();
    const held = isLeased ? undefined : await store.put(key, { ...value, leaseUntil: Date.now() + LEASE }, current);
    if (held) {
      let next = value;
      try {
        const deadline = Math.min(scope.deadline, Date.now() + FETCH_TIME);
        next = await renew({ ...scope, deadline }, value);
        return next;
      } finally {
        // The lease runs out by itself, and a renewed value is good whether or not it could be shared.
        await store
          .put(key, { ...next, leaseUntil: undefined }, held)
          .catch((error: unknown) => logError('Could not end a lease', error));
      }
    }
    await pause(wait * (0.5 + Math.random() / 2));
    wait = Math.min(wait * 2, LONGEST_PAUSE, timeLeft(scope));
  } while (timeLeft(scope) > 0);
  throw upstreamFailed(
    'The gateway timed out while renewing its token for Sila or Astra, and nothing took effect. Try again shortly.',
  );
}
