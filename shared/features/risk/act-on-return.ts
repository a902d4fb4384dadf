// `risk.returns: "act"`. Every step can be run again, and then changes only what it has since learnt of the account.

import { derivedUuid } from '../../base/runtime/digest.ts';
import { log } from '../../base/runtime/log.ts';
import type { Need } from '../../base/runtime/needs.ts';
import type { Scope } from '../../base/runtime/scope.ts';
import { personBehind, personOfHandle } from '../../requests/ownership/actor.ts';
import { handlesOf, ownerOf } from '../../requests/ownership/owned-handles.ts';
import { HOLDER_NEEDS } from '../instruments/holders.ts';
import { isReservedName } from '../instruments/reserved.ts';
import type { Return } from './ach-records.ts';
import { amend, REVOKE_NEEDS, takeOutOfForce } from './agreement-records.ts';
import { settledDebitsFrom } from './at-sila.ts';
import { DECIDE_NEEDS, decided, restrict } from './decisions.ts';
import { type Entry, inForce, inForceKey, unspent } from './in-force.ts';
import { isSameAccount, type Link } from './links.ts';
import { placeBlock } from './place-block.ts';
import { type Block, type Bounce, holderOfLink, type Restrictions, wasBegun } from './restrictions.ts';
import { BOUNCES_IN_A_ROW, consequencesOf } from './return-codes.ts';
import { accountOf } from './returned-account.ts';

export const ACT_NEEDS: readonly Need[] = [
  ...DECIDE_NEEDS,
  ...REVOKE_NEEDS,
  ...HOLDER_NEEDS,
  ...(['sila', 'read:handle', 'read:user'] as const),
];

const BY = 'gateway';
const MOST_BOUNCES = 50;

/**
 * False when it must be run again. Without `mayAskHandle` only the link itself is known, so that is blocked at once,
 * and the gate works out the fingerprint for itself until it is stored.
 */
export async function actOnReturn(scope: Scope, returned: Return, mayAskHandle: boolean): Promise<boolean> {
  const { code, isDebit, transactionId, accountName } = returned;
  const { blocks: stops, isBounce, revokes, freezes } = consequencesOf(code, isDebit);
  // A disbursement watches its own credit, and the account is Astra's.
  if (stops === undefined || isReservedName(accountName)) return true;
  const grounds = { by: BY, reason: `The bank returned the payment ${transactionId} as ${code}.` };
  if (freezes) {
    const decision = decided('handle_frozen', grounds);
    await restrict(
      scope,
      personOfHandle(returned.handle),
      (current) => (current.freeze ? {} : { freeze: decision, decision }),
      `freeze ${transactionId}`,
    );
  }

  const { handle, link, isFinal } = await accountOf(scope, returned, mayAskHandle);
  if (link === undefined) {
    if (isFinal)
      log().error('Sila does not say which account a returned payment used', { transaction_id: transactionId });
    return isFinal;
  }
  const owner = await personBehind(scope, handle);
  const holders = [...new Set([holderOfLink(link.accountId), personOfHandle(handle), owner])];
  for (const holder of holders) await restrict(scope, holder, (current) => withFingerprint(current, link));
  const run = isBounce
    ? await runOfBounces(scope, owner, { ...link, handle, transactionId, madeAt: returned.madeAt })
    : [];
  const id = derivedUuid('block', transactionId);
  const block: Block = { ...link, id, handle, stops, returnCode: code, transactionId, at: Date.now(), holders };
  // Another bounce may have ended the run since this one's block was left half written.
  if (!isBounce || run.length > 0 || (await wasBegun(block))) await placeBlock(scope, block, returned.handle, grounds);
  if (run.length > 0) {
    await restrict(scope, owner, ({ bounces }) => ({
      bounces: bounces.filter((bounce) => !run.includes(bounce.transactionId)),
    }));
  }
  if (revokes) await revokeAuthorizations(scope, { ...returned, handle }, link);
  return isFinal;
}

function withFingerprint({ blocks, bounces }: Restrictions, link: Link): Partial<Restrictions> | undefined {
  const { accountId, fingerprint } = link;
  const lacksIt = (other: Link): boolean => other.accountId === accountId && other.fingerprint === undefined;
  if (fingerprint === undefined || ![...blocks, ...bounces].some(lacksIt)) return undefined;
  const filled = <T extends Link>(other: T): T => (lacksIt(other) ? { ...other, fingerprint } : other);
  return { blocks: blocks.map(filled), bounces: bounces.map(filled) };
}

/**
 * Notes a bounce, and gives the ids of the run that it completes, if it does. The order is that in which the debits
 * were made, and Sila is asked what settled between them, so the order of events does not matter.
 */
async function runOfBounces(scope: Scope, owner: string, bounce: Bounce): Promise<string[]> {
  const note = ({ bounces }: Restrictions): Partial<Restrictions> => ({
    bounces: [...bounces, bounce].slice(-MOST_BOUNCES),
  });
  const { bounces } = await restrict(scope, owner, note, `bounce ${bounce.transactionId}`);
  const same = bounces.filter((other) => isSameAccount(other, bounce)).sort((a, b) => a.madeAt - b.madeAt);
  if (same.length < BOUNCES_IN_A_ROW) return [];
  const links = [...new Set(same.map(({ accountId }) => accountId))];
  const settled = (await Promise.all(links.map((id) => settledDebitsFrom(scope, id, same[0]?.madeAt ?? 0)))).flat();
  const areInARow = ({ madeAt }: Bounce): boolean =>
    !settled.some((at) => at > Math.min(madeAt, bounce.madeAt) && at < Math.max(madeAt, bounce.madeAt));
  const run = same.filter(areInARow).map(({ transactionId }) => transactionId);
  return run.length >= BOUNCES_IN_A_ROW && run.includes(bounce.transactionId) ? run : [];
}

/** Under each of the owner's handles, and only those from before the return. */
async function revokeAuthorizations(scope: Scope, { handle, at }: Return, link: Link): Promise<void> {
  const owner = await ownerOf(scope, handle);
  const handles = owner ? await handlesOf(scope, { ...owner, issuer: '' }) : [];
  for (const holder of [...new Set([handle, ...handles])].map(personOfHandle)) {
    const entries = (await inForce.get(inForceKey(holder)))?.value;
    const isTheAccounts = (entry: Entry): boolean =>
      !!entry.debit && isSameAccount(entry.debit, link) && entry.at <= at + 1;
    const ids = entries?.agreements.filter(isTheAccounts).map(({ id }) => id) ?? [];
    // A spent one goes too, or a payment that proves not to have happened would bring it back.
    const isSpent = (id: string): boolean => !unspent(entries).some((entry) => entry.id === id);
    // Marked first, since a second run finds only those that are still in force.
    for (const id of ids) await amend(id, isSpent(id) ? { isRetired: true } : { revoked: { at: Date.now(), by: BY } });
    await takeOutOfForce(holder, ids);
  }
}
