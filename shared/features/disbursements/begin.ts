import { Fault } from '../../base/errors/fault.ts';
import { GatewayError, upstreamFailed } from '../../base/errors/gateway-error.ts';
import { conclusive, type Outcome, ok, unknownIfThrown } from '../../base/http/outcome.ts';
import { digest } from '../../base/runtime/digest.ts';
import { logError } from '../../base/runtime/log.ts';
import { MINUTE } from '../../base/runtime/time.ts';
import type { Stored } from '../../base/storage/record-store.ts';
import { meaningOf } from '../../requests/idempotency/write-key.ts';
import type { Call } from '../../requests/operations/declaration.ts';
import { drive } from './drive.ts';
import { type Order, prepare } from './prepare.ts';
import { type Disbursement, disbursements } from './records.ts';
import { refusalReply } from './refusal.ts';
import { showDisbursement } from './view.ts';

/** Makes the record of an order, or finds what an earlier try left. Once it exists the job may pay. */
export async function beginDisbursement(call: Call<string, Order>): Promise<Outcome> {
  const key = disbursements.key(call.writeId);
  const request = digest(meaningOf({ ...call, body: { ...call.body } }));
  // Read before the record: an earlier try that has left none by now never will.
  const coversEarlierTries = (call.earlierEffectAt ?? 0) < Date.now() - MINUTE;
  const earlier = await disbursements.get(key);
  if (earlier) return carryOut(call, earlier, request);

  let record: Disbursement;
  try {
    record = { ...(await prepare(call, request)), holds: [...call.holds] };
    // Lambda suspends work that is left when a function answers, and may resume it after a retry has been refused.
    if (Date.now() > call.endsAt) throw upstreamFailed('The request took too long, and no money moved. Try again.');
  } catch (error) {
    return { is: 'refused', error, coversEarlierTries };
  }
  return unknownIfThrown(async () => {
    const stored = (await disbursements.put(key, record)) ?? (await disbursements.get(key));
    if (!stored) throw new Fault('A disbursement was neither written nor found.');
    return carryOut(call, stored, request);
  });
}

async function carryOut(call: Call<string, Order>, stored: Stored<Disbursement>, request: string): Promise<Outcome> {
  if (stored.value.request !== request) {
    const message = 'This Idempotency-Key was used for another disbursement. Use a new key.';
    return conclusive({ is: 'refused', error: new GatewayError('GATEWAY_KEY_REUSED', message) });
  }
  const { record, failure } = await drive(call, stored);
  if (failure)
    logError('A request could not finish its disbursement, so drive-disbursements will continue it', failure, {
      disbursement: record.id,
    });
  const disbursement = showDisbursement(record, call.caller);
  const refusal = record.state === 'failed' ? record.creditRefusal : undefined;
  if (!refusal) return ok(disbursement);
  return conclusive({ is: 'refused', reply: refusalReply(refusal, { reference: call.reference, disbursement }) });
}
