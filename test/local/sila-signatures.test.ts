import { keccak256, N, Wallet } from 'ethers';
import { expect, test } from 'vitest';
import { recoverSigner } from '../../local/sila/http/signatures.ts';

const [alice, bob] = ['1', '2'].map((digit) => new Wallet(`0x${digit.repeat(64)}`));
const signed = ({ signingKey }, message) => signingKey.sign(keccak256(message)).serialized.slice(2);

test("the simulator recovers a signer only from that signer's own signature of that message", () => {
  for (let number = 0; number < 8; number++) {
    const message = Buffer.from(`message ${number}`);
    const good = signed(alice, message);
    expect(recoverSigner(message, good)).toBe(alice.address.toLowerCase());
    const [r, s, otherV] = [good.slice(0, 64), good.slice(64, 128), good.endsWith('b') ? '1c' : '1b'];
    const highS = (N - BigInt(`0x${s}`)).toString(16);
    for (const foreign of [r + s + otherV, signed(bob, message), signed(alice, Buffer.from('other'))]) {
      expect(recoverSigner(message, foreign)).not.toBe(alice.address.toLowerCase());
    }
    for (const malformed of [r + highS + otherV, `${'0'.repeat(128)}1b`, `${'f'.repeat(64)}${s}1b`, `0x${good}`]) {
      expect(recoverSigner(message, malformed)).toBeUndefined();
    }
  }
});
