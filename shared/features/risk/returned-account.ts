// Which bank account a returned payment used, and whose it is. Sila names only the payment's maker, who may have paid
// into somebody else's account.

import { hasCode } from '../../base/errors/gateway-error.ts';
import { logError } from '../../base/runtime/log.ts';
import type { Scope } from '../../base/runtime/scope.ts';
import { named } from '../instruments/choose.ts';
import { askLikelyHolders } from '../instruments/find-holder.ts';
import { knownHolder } from '../instruments/holders.ts';
import { paymentMethodsOf } from '../instruments/instrument.ts';
import type { Return } from './ach-records.ts';
import { fingerprintOfLink, type Link } from './links.ts';

interface ReturnedAccount {
  /** The holder, or the maker while no other is known. */
  handle: string;
  link?: Link;
  /** False while asking Sila again could tell more. */
  isFinal: boolean;
}

export async function accountOf(scope: Scope, returned: Return, mayAskHandle: boolean): Promise<ReturnedAccount> {
  const { handle: maker, accountId, accountName = '', isDebit, transactionId } = returned;
  const bare = accountId === undefined ? undefined : { accountId };
  const known = bare && (await knownHolder(bare.accountId));
  let handle = known?.is === 'found' ? known.value : maker;
  if (!mayAskHandle) return { handle, link: bare, isFinal: false };
  try {
    if (bare === undefined) return { handle, link: await linkNamed(scope, handle, accountName), isFinal: true };
    if (known?.is === 'unknown' && !isDebit) {
      const holder = await askLikelyHolders(scope, { id: bare.accountId, maker, hasBalance: false });
      if (holder.is === 'found') handle = holder.value;
    }
    const fingerprint = await fingerprintOfLink(scope, handle, bare.accountId);
    return { handle, link: { ...bare, fingerprint }, isFinal: true };
  } catch (error) {
    // Under ECDSA, a handle that pays outside the gateway may have no key in it.
    const hasNoKey = hasCode(error, 'GATEWAY_INVALID_REQUEST');
    if (hasNoKey) return { handle, link: bare && { ...bare, fingerprint: '' }, isFinal: true };
    logError('Could not ask Sila for the account of a returned payment', error, { transaction_id: transactionId });
    return { handle, link: bare, isFinal: false };
  }
}

async function linkNamed(scope: Scope, handle: string, name: string): Promise<Link | undefined> {
  const banks = (await paymentMethodsOf(scope, handle)).filter(({ kind }) => kind === 'bank');
  const [account] = named(banks, name);
  return account && { accountId: account.id, fingerprint: account.fingerprint ?? '' };
}
