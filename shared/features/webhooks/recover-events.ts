// Reads Sila's list of events, for those that no delivery stored. Nothing here relies on the list's order, on its
// page size, or on whether its bounds are inclusive.

import * as z from 'zod/mini';
import { Fault } from '../../base/errors/fault.ts';
import { certain } from '../../base/http/lookup.ts';
import { log, logError } from '../../base/runtime/log.ts';
import { recordMetric } from '../../base/runtime/metrics.ts';
import type { Need } from '../../base/runtime/needs.ts';
import { type Scope, timeLeft } from '../../base/runtime/scope.ts';
import { DAY, epochSeconds, MINUTE, SECOND } from '../../base/runtime/time.ts';
import { RecordBatch } from '../../base/storage/record-batch.ts';
import { RecordStore } from '../../base/storage/record-store.ts';
import { FIRST_PAGE, isLastingRefusal, readPage } from '../../vendors/sila/lookups.ts';
import type { GatewayEvent } from '../events/event.ts';
import { eventRecords } from '../events/event-records.ts';
import { appFeed } from '../events/feeds.ts';
import { eventsAtSila } from './listed-events.ts';
import { recordSilaEvent, SILA_EVENT_NEEDS } from './record-sila-event.ts';
import { listedEvent } from './sila-event.ts';

export const RECOVER_EVENTS_NEEDS: readonly Need[] = [
  ...SILA_EVENT_NEEDS,
  ...(['read:checkpoint', 'write:checkpoint'] as const),
];

const FIRST_LOOK_BACK = DAY;
/** Each sweep reads this much of the last one again: for events that Sila lists late, and for clocks that differ. */
const OVERLAP = 10 * MINUTE;
/** Puts the present second inside the range, whichever way Sila reads its end. */
const LOOK_AHEAD = 5 * SECOND;
const LEAST_TIME_LEFT = 5 * SECOND;

/** One pass through the pages of a fixed range, which may take several runs. */
const sweepSchema = z.object({
  /** Epoch milliseconds. */
  startedAt: z.number(),
  page: z.number(),
  itemsSeen: z.number(),
  /** A digest of the page before. */
  lastPage: z.optional(z.string()),
  /** An event could not be stored, so the next sweep must cover this range again. */
  incomplete: z.boolean(),
});

type Sweep = z.output<typeof sweepSchema>;

/** Every event from before `from` (epoch milliseconds) is stored. */
const checkpointSchema = z.object({ from: z.number(), sweep: z.optional(sweepSchema) });

type Checkpoint = z.output<typeof checkpointSchema>;

const checkpoints = new RecordStore('checkpoint', checkpointSchema);

interface Tally {
  recovered: number;
  failed: number;
}

/** Finishes the sweep that an earlier run left, then makes one up to now. `caughtUp` is false if time ran out. */
export async function recoverEvents(scope: Scope): Promise<{ recovered: number; caughtUp: boolean }> {
  const key = checkpoints.key('sila-events');
  // Stored before Sila is asked, so that the day does not slide while the first runs fail.
  let checkpoint = await checkpoints.change(key, (current) =>
    current ? undefined : { from: Date.now() - FIRST_LOOK_BACK },
  );
  const tally: Tally = { recovered: 0, failed: 0 };
  let isOwnSweep = false;
  let caughtUp = false;
  // The checkpoint is undefined once a run that overlaps this one has moved it, and that run carries on.
  while (checkpoint && !caughtUp && timeLeft(scope) > LEAST_TIME_LEFT) {
    const { from, sweep } = checkpoint.value;
    isOwnSweep ||= sweep === undefined;
    const current = sweep ?? { startedAt: Date.now(), ...FIRST_PAGE, incomplete: false };
    const next = await sweepPage(scope, from, current, tally).catch((error: unknown): Checkpoint => {
      // A page that was there for an earlier run may be gone, and Sila may refuse it for ever.
      if (!isOwnSweep && isLastingRefusal(error)) return { from };
      throw error;
    });
    if (next === undefined) break;
    checkpoint = await checkpoints.put(key, next, checkpoint);
    caughtUp = isOwnSweep && next.sweep === undefined;
  }
  if (tally.failed > 0)
    throw new Fault(`${tally.failed} of Sila's events could not be stored. The next run tries again.`);
  return { recovered: tally.recovered, caughtUp };
}

/** Gives the checkpoint that follows this page, or undefined if time ran out within it. */
async function sweepPage(scope: Scope, from: number, sweep: Sweep, tally: Tally): Promise<Checkpoint | undefined> {
  const range = { start_epoch: epochSeconds(from), end_epoch: epochSeconds(sweep.startedAt + LOOK_AHEAD) };
  const { items = [], next } =
    certain(await readPage(scope, eventsAtSila({ ...range, sort_ascending: true }), sweep)) ?? {};
  const events = items.flatMap((item) => listedEvent(item) ?? []);
  reportUnusable(items.length - events.length);
  const failedBefore = tally.failed;
  if (!(await storeMissing(scope, events, tally))) return undefined;

  const incomplete = sweep.incomplete || tally.failed > failedBefore;
  if (next) return { from, sweep: { ...sweep, ...next, incomplete } };
  return { from: incomplete ? from : Math.max(from, sweep.startedAt - OVERLAP) };
}

/** Asking again would not mend such an item, so it does not hold the checkpoint back. */
function reportUnusable(count: number): void {
  if (count === 0) return;
  log().error('Sila lists events without a usable uuid', { count });
  recordMetric('RecordsFailing', count);
}

/** False if time ran out. */
async function storeMissing(scope: Scope, events: GatewayEvent[], tally: Tally): Promise<boolean> {
  const known = new RecordBatch();
  await known.prefetch(events.map(({ uuid }) => eventRecords.key(uuid)));
  // Events that share a feed go one after the other, oldest first, and the rest side by side.
  const lanes = new Map<string, GatewayEvent[]>();
  for (const event of events.toSorted((a, b) => a.time - b.time)) {
    const record = await known.item(eventRecords.key(event.uuid));
    if (record && (record.handle !== undefined || event.handle === undefined)) continue;
    const feed = appFeed(event.handle ?? event.uuid);
    lanes.set(feed, [...(lanes.get(feed) ?? []), event]);
  }
  const finished = await Promise.all([...lanes.values()].map((lane) => storeInTurn(scope, lane, tally)));
  return finished.every(Boolean);
}

async function storeInTurn(scope: Scope, events: GatewayEvent[], tally: Tally): Promise<boolean> {
  for (const event of events) {
    if (timeLeft(scope) <= LEAST_TIME_LEFT) return false;
    try {
      await recordSilaEvent(scope, event);
      tally.recovered += 1;
    } catch (error) {
      tally.failed += 1;
      logError('Could not store an event that Sila lists', error, { event_uuid: event.uuid });
      recordMetric('RecordsFailing');
    }
  }
  return true;
}
