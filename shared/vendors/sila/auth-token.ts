import { randomUUID } from 'node:crypto';
import * as z from 'zod/mini';
import { upstreamFailed } from '../../base/errors/gateway-error.ts';
import { replyOf } from '../../base/http/outcome.ts';
import { type Reply, succeeded } from '../../base/http/reply.ts';
import { exchange } from '../../base/http/retries.ts';
import { numberAt, textAt } from '../../base/json/fields.ts';
import { log } from '../../base/runtime/log.ts';
import type { Scope } from '../../base/runtime/scope.ts';
import { settings } from '../../base/runtime/settings.ts';
import { clockMinute, epochSeconds } from '../../base/runtime/time.ts';
import { StageSecret } from '../../base/secrets/stage-secret.ts';
import { countThisMinute } from '../../base/storage/counters.ts';
import { renewUnderLease } from '../../base/storage/lease.ts';
import { RecordStore } from '../../base/storage/record-store.ts';
import { basicAuthorization, parseClientCredentials } from '../credentials/secret-forms.ts';
import { createdNow, readJsonReply, rejectCredentials, silaUrl } from './protocol.ts';

/** Sila hands out the same token again until less than this remains. */
export const RENEWAL_WINDOW_SECONDS = 30 * 60;
/** A token this close to its end could expire on the way. */
const LAST_SECONDS = 10;
/** Sila throttles /auth_token, and callers must not be able to spend that quota. */
const TRIES_PER_MINUTE = 30;
/** Only tokens that were got count, so that a few failed tries do not shut every request out. */
const REPLACEMENTS_PER_MINUTE = 5;

const NO_TOKEN = 'Sila did not give the gateway a token, and nothing took effect. Try again shortly.';

const tokenSchema = z.object({
  token: z.string(),
  /** Tells two fetches apart, since both may have returned the same token. */
  fetchId: z.string(),
  expiresAt: z.optional(z.number()),
  leaseUntil: z.optional(z.number()),
  /** How many rejected tokens were replaced in that clock minute. */
  replaced: z.optional(z.object({ minute: z.number(), count: z.number() })),
});

export type SilaToken = z.output<typeof tokenSchema>;

export const tokenRecords = new RecordStore('token', tokenSchema);
export const SILA_TOKEN_KEY = tokenRecords.key('sila');

const clientSecret = new StageSecret('sila-client', parseClientCredentials);
let inMemory: SilaToken | undefined;

export const secondsLeft = ({ expiresAt = 0 }: SilaToken): number => expiresAt - epochSeconds();

const isUsable = (token: SilaToken): boolean => secondsLeft(token) > LAST_SECONDS;

/** Takes the stored token into memory, if there is one. It never calls Sila. */
export async function recallToken(): Promise<void> {
  const stored = await tokenRecords.get(SILA_TOKEN_KEY);
  inMemory ??= stored?.value;
}

export async function currentToken(scope: Scope): Promise<SilaToken> {
  return inMemory && isUsable(inMemory) ? inMemory : obtain(scope, isUsable, 'missing');
}

/** Another instance may have replaced it already: a late rejection then takes that token, and evicts nothing. */
export function replaceToken(scope: Scope, rejected: SilaToken): Promise<SilaToken> {
  return obtain(scope, (token) => isUsable(token) && token.fetchId !== rejected.fetchId, 'rejected');
}

/** Calls Sila only once the renewal window has opened. */
export function refreshToken(scope: Scope): Promise<SilaToken> {
  return obtain(scope, (token) => secondsLeft(token) >= RENEWAL_WINDOW_SECONDS);
}

export async function revokeToken(scope: Scope): Promise<void> {
  const cached = await tokenRecords.get(SILA_TOKEN_KEY);
  await callAuthToken(scope, 'DELETE');
  if (cached) await tokenRecords.remove(cached);
}

async function obtain(
  scope: Scope,
  isGood: (token: SilaToken) => boolean,
  because?: 'missing' | 'rejected',
): Promise<SilaToken> {
  inMemory = await renewUnderLease(scope, {
    store: tokenRecords,
    key: SILA_TOKEN_KEY,
    initial: { token: '', fetchId: '' },
    isGood,
    async renew(leased, { replaced }) {
      const minute = clockMinute();
      const count = (replaced?.minute === minute ? replaced.count : 0) + (because === 'rejected' ? 1 : 0);
      if (count > REPLACEMENTS_PER_MINUTE) rejectCredentials('too many new tokens this minute');
      if (because && (await countThisMinute('token-tries')) > TRIES_PER_MINUTE) throw tooManyTries();
      const { body } = await callAuthToken(leased, 'POST');
      const token = textAt(body, 'access_token.token');
      const expiresAt = numberAt(body, 'access_token.expiration');
      if (token === undefined || expiresAt === undefined) throw noToken(200);
      return { token, expiresAt: Math.floor(expiresAt), fetchId: randomUUID(), replaced: { minute, count } };
    },
  });
  return inMemory;
}

export async function callAuthToken(scope: Scope, method: 'POST' | 'DELETE'): Promise<Reply> {
  const outcome = await exchange(scope, {
    upstream: 'Sila',
    safety: 'read',
    async build() {
      const header = { created: createdNow(), auth_handle: settings().sila.appHandle, version: '0.2' };
      return {
        method,
        url: silaUrl('/auth_token'),
        headers: { 'content-type': 'application/json', authorization: basicAuthorization(await clientSecret.get()) },
        body: [Buffer.from(JSON.stringify({ header: { ...header, reference: randomUUID() } }))],
      };
    },
    read: readJsonReply,
    async reauthenticate({ status }) {
      if (status !== 401 && status !== 403) return false;
      return (await clientSecret.reread()) || rejectCredentials('the client id, the client secret or the app handle');
    },
  });
  const reply = replyOf(outcome);
  if (!succeeded(reply)) throw noToken(reply.status);
  return reply;
}

function tooManyTries(): Error {
  log().error('Too many tries to get a token from Sila have failed this minute. Earlier lines have the cause.');
  return upstreamFailed(NO_TOKEN);
}

function noToken(status: number): Error {
  log().error('Sila did not serve /auth_token. Check sila.appHandle in the configuration.', { status });
  return upstreamFailed(NO_TOKEN);
}
