// Fifteen failed deliveries in a row switch Sila's webhooks off, and the signature scheme is a guess. So a delivery is
// refused only when Sila itself denies the event, and what cannot be checked is left to `reconcile`.

import { GatewayError } from '../../base/errors/gateway-error.ts';
import { certain } from '../../base/http/lookup.ts';
import { type Outcome, ok } from '../../base/http/outcome.ts';
import { decodeText } from '../../base/json/decode-text.ts';
import { isFields, parseJson } from '../../base/json/fields.ts';
import { readJsonBody } from '../../base/json/read-body.ts';
import { log, logError } from '../../base/runtime/log.ts';
import { recordMetric } from '../../base/runtime/metrics.ts';
import type { Scope } from '../../base/runtime/scope.ts';
import { settings } from '../../base/runtime/settings.ts';
import { clockMinute } from '../../base/runtime/time.ts';
import { countThisMinute } from '../../base/storage/counters.ts';
import type { RawRequest } from '../../requests/operations/declaration.ts';
import { isUuid } from '../../requests/schemas/fields.ts';
import { briefly } from '../events/briefly.ts';
import type { GatewayEvent } from '../events/event.ts';
import { awaitEvent } from './awaited-events.ts';
import { silaCopyOf } from './listed-events.ts';
import { recordSilaEvent } from './record-sila-event.ts';
import { isSignedWith, signatureOf } from './signature.ts';
import { webhookKeyFits } from './signing-key.ts';
import { deliveredEvent } from './sila-event.ts';

/** For all instances together. */
const LOOKUPS_PER_MINUTE = 60;

export async function receiveDelivery(scope: Scope, request: RawRequest): Promise<Outcome> {
  try {
    readJsonBody(request.bytes);
  } catch (error) {
    if (error instanceof GatewayError) return unchecked('unreadable', error.message);
    throw error;
  }
  // Parsed again, because what was signed has not been tidied.
  const json = decodeText(request.bytes) ?? '';
  const body = parseJson(json);
  const event = isFields(body) ? deliveredEvent(body) : undefined;
  if (!isFields(body) || !event) return unchecked('unreadable', 'The body has no usable event_uuid.');

  const isSigned =
    signatureOf(request) !== undefined && (await webhookKeyFits((key) => isSignedWith(key, request, json, body)));
  return isSigned ? store(scope, await withOwner(scope, event), true) : checkWithSila(scope, event.uuid);
}

/** If Sila cannot say now whose event it is, `reconcile` finds out. */
async function withOwner(scope: Scope, event: GatewayEvent): Promise<GatewayEvent> {
  if (event.handle !== undefined) return event;
  const copy = await silaCopyOf(briefly(scope), event.uuid);
  if (copy.is === 'unknown')
    logError('Could not ask Sila whose event this is', copy.failure, { event_uuid: event.uuid });
  if (copy.is === 'found') return { ...event, handle: copy.value.handle };
  await awaitEvent(event.uuid);
  return event;
}

/** Of a delivery that is not signed, nothing but the id is used. */
async function checkWithSila(scope: Scope, uuid: string): Promise<Outcome> {
  if (!isUuid(uuid)) return unchecked('unreadable', 'The event_uuid is not a UUID.');
  let copy: GatewayEvent | undefined;
  try {
    if (!(await takeFromBudget())) return unchecked('budget', 'Too many deliveries lack a valid signature.');
    const lookup = await silaCopyOf(briefly(scope), uuid);
    // Sila may deliver an event before it lists it.
    if (lookup.is !== 'found') await awaitEvent(uuid);
    copy = certain(lookup);
  } catch (error) {
    logError('Could not ask Sila about a delivery', error, { event_uuid: uuid });
    return unchecked('no-answer', 'The signature does not verify, and Sila could not confirm the event.');
  }
  if (copy) {
    recordMetric('WebhookSignaturesUnverified');
    return store(scope, copy, false);
  }
  const message = 'The signature does not verify, and Sila knows no such event.';
  if (settings().webhooks.acceptUnknown) return notStored(message);
  throw new GatewayError('GATEWAY_UNAUTHENTICATED', message);
}

let spentMinute: number | undefined;

/** An instance that has seen the budget spent stops counting, so that a flood costs no writes either. */
async function takeFromBudget(): Promise<boolean> {
  const minute = clockMinute();
  if (minute === spentMinute) return false;
  if ((await countThisMinute('webhook-lookups')) <= LOOKUPS_PER_MINUTE) return true;
  spentMinute = minute;
  return false;
}

async function store(scope: Scope, event: GatewayEvent, wasSigned: boolean): Promise<Outcome> {
  await recordSilaEvent(scope, event, wasSigned);
  return ok({ stored: true });
}

function unchecked(cause: 'unreadable' | 'budget' | 'no-answer', message: string): Outcome {
  // The message may quote a stranger's text, so it stays out of the log.
  log().warn('A delivery was not checked', { cause });
  recordMetric('WebhooksUnchecked');
  return notStored(message);
}

const notStored = (message: string): Outcome => ok({ stored: false, message });
