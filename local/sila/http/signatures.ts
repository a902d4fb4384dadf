import { keccak256 } from 'ethers/crypto';
import { getBytes } from 'ethers/utils';
// Not the library that the gateway signs with, so the two share no mistake. It is also several times faster.
import { recover } from 'tiny-secp256k1';

/** r, a low s, and v. */
const SILAS_FORM = /^[0-9a-f]{64}[0-7][0-9a-f]{63}1[bc]$/i;

/** The signer's address in lower case, or undefined for anything but Sila's form of signature. */
export function recoverSigner(message: Uint8Array, signature: string | undefined): string | undefined {
  if (signature === undefined || !SILAS_FORM.test(signature)) return undefined;
  const bytes = Buffer.from(signature, 'hex');
  try {
    const publicKey = recover(getBytes(keccak256(message)), bytes.subarray(0, 64), bytes[64] === 27 ? 0 : 1);
    return publicKey ? `0x${keccak256(publicKey.subarray(1)).slice(-40)}` : undefined;
  } catch {
    return undefined;
  }
}
