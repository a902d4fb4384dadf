// Holds every reply, and not only the last, to what the manual says that it means.
import { groundOf, meaningOf, wasDone, wasStruck } from '../answers.ts';
import { heldAt } from './balances.ts';
import { gateJustifies } from './gate.ts';

export function auditReplies(books, report) {
  for (const action of books.actions) {
    if (!action.told) report('no_final_answer', 'never got a final answer', action);
    const effectAt = effectOf(books, action);
    if (action.bars.length > 0 && (effectAt !== undefined || (wasDone(action) && !isAccepted(action)))) {
      report('bar_passed', `went through, and should have been refused as ${action.bars.join(' or ')}`, action);
    }
    if (action.tookEffect === false && wasDone(action)) report('false_success', 'was not done at Sila', action);

    for (const reply of action.tries) {
      const meaning = meaningOf(reply);
      if (meaning === 'refused' && !isJustified(books, action, reply)) {
        report('unjustified_refusal', `was refused as ${groundOf(reply)}, for no reason`, action);
      }
      if (reply.status >= 500 && !wasStruck(action)) {
        report('unjustified_failure', `got a ${reply.status}, though nothing struck it`, action);
      }
      const denies = reply.saysNoEffect || meaning === 'refused' || meaning === 'nothing';
      if (effectAt !== undefined && denies && deniesEffect(action, reply, effectAt)) {
        report('false_refusal', `was told ${reply.status}, and took effect`, action);
      }
    }
  }
}

/** A disbursement may be accepted before Sila has been asked, and fail for want of funds afterwards. */
const isAccepted = ({ kind, bars }) => kind === 'disbursement' && bars.includes('INSUFFICIENT_FUNDS');

/** When the vendor's books say that it took effect, if it did. Infinity where they say only that it did. */
function effectOf({ entriesOf }, action) {
  return action.tookEffect ? Number.POSITIVE_INFINITY : entriesOf(action)[0]?.created;
}

function deniesEffect({ tries }, reply, effectAt) {
  const others = tries.filter((other) => other !== reply && ['done', 'doubt'].includes(meaningOf(other)));
  // This may come before the key is looked at, and then speaks only for its own try.
  if (groundOf(reply) === 'GATEWAY_FORBIDDEN' && !reply.saysNoEffect) return others.length === 0;
  // Any other speaks for all tries so far. One that ended later may still have made the payment.
  return effectAt < reply.sentAt || !others.some(({ answeredAt }) => answeredAt >= reply.sentAt);
}

function isJustified(books, action, reply) {
  const ground = groundOf(reply);
  if (action.bars.includes(ground) || action.risks.includes(ground)) return true;
  // Sila's 429 to a disbursement's credit, whose sender may have been the job.
  if (ground === 'sila_429') return wasStruck(action);
  // A refund can arrive between the owner's look at an empty wallet and their request to close it.
  if (ground === 'sila_403' && action.closes) return heldAt(books, action.closes, reply.answeredAt) !== 0;
  return gateJustifies(books, action, reply);
}
