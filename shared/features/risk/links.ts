// A bank account gets a new id each time that it is linked, and keeps its fingerprint.

import type { Scope } from '../../base/runtime/scope.ts';
import { holders } from '../instruments/holders.ts';
import { paymentMethodsOf } from '../instruments/instrument.ts';

export interface Link {
  accountId: string;
  fingerprint?: string;
}

export const isSameAccount = (a: Link, b: Link): boolean =>
  a.accountId === b.accountId || (!!a.fingerprint && a.fingerprint === b.fingerprint);

/** Empty for a link that the gateway never noted, and that the handle does not list. */
export async function fingerprintOfLink(scope: Scope, handle: string, accountId: string): Promise<string> {
  const noted = async (): Promise<string | undefined> => (await holders.get(holders.key(accountId)))?.value.fingerprint;
  const listed = async (): Promise<string | undefined> =>
    (await paymentMethodsOf(scope, handle)).find(({ ids }) => ids.includes(accountId))?.fingerprint;
  // Read twice, since an unlink may note it and remove it in between.
  return (await noted()) ?? (await listed()) ?? (await noted()) ?? '';
}
