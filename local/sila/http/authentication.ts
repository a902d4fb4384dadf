import { walletAt } from '../core/instruments.ts';
import type { Wallet } from '../core/records.ts';
import { refuse } from '../core/refusal.ts';
import { foldHandle } from '../core/world.ts';
import type { Call } from './call.ts';
import { recoverSigner } from './signatures.ts';

/** What an ECDSA app signs with: its own key (A), the user's (U, or (U) when a user is named), the business's (B). */
export type Signers = 'A' | 'AU' | 'A(U)' | 'AUB';

export function authenticate(call: Call, appHandle: string | undefined, signers: Signers, failure: number): void {
  const { authorization, authsignature } = call.request.headers;
  const { app } = call.world;
  const rightApp = appHandle === undefined || appHandle === foldHandle(app.handle);
  const needsUser = signers === 'A(U)' ? call.userHandle !== undefined : signers !== 'A';
  if (authorization !== undefined) {
    checkToken(call, authorization, rightApp);
    call.bearer = true;
    if (needsUser) call.entity(call.handle);
    return;
  }
  if (!rightApp || recoverSigner(call.signed, authsignature) !== app.address.toLowerCase()) {
    refuse(failure, 'Failed to authenticate app signature.');
  }
  const signingWallet = (role: 'user' | 'business', handle: string): Wallet => {
    const signer = recoverSigner(call.signed, call.request.headers[`${role}signature`]);
    const wallet = walletAt(call.world, signer ?? '');
    return wallet?.handle === handle ? wallet : refuse(failure, `Failed to authenticate ${role} signature.`);
  };
  if (needsUser) call.signer = signingWallet('user', call.handle);
  if (signers === 'AUB') signingWallet('business', call.business.handle);
}

function checkToken({ world }: Call, authorization: string, rightApp: boolean): void {
  if (/^basic /i.test(authorization)) refuse(403, 'Permission to auth this resource has been denied.');
  const token =
    /^Bearer ([\w.+/=-]+)$/.exec(authorization)?.[1] ??
    refuse(403, 'The Authorization: Bearer string is not properly encoded; it must be a base64-encoded ASCII string.');
  const expiry = world.state.tokens.get(token);
  if (expiry === undefined || !rightApp) refuse(401, 'The auth token is invalid.');
  if (expiry <= world.clock.now()) refuse(401, 'The auth token provided has expired.');
}
