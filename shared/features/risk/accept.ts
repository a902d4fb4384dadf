import { Fault } from '../../base/errors/fault.ts';
import { forbidden, GatewayError, invalidField, invalidFields, type Problem } from '../../base/errors/gateway-error.ts';
import { type Outcome, ok, unknownIfThrown } from '../../base/http/outcome.ts';
import { derivedUuid } from '../../base/runtime/digest.ts';
import type { Need } from '../../base/runtime/needs.ts';
import type { AgreementKind } from '../../base/runtime/settings.ts';
import { MINUTE } from '../../base/runtime/time.ts';
import { RecordBatch } from '../../base/storage/record-batch.ts';
import { HOLD_NEEDS } from '../../requests/idempotency/holds.ts';
import { meaningOf } from '../../requests/idempotency/write-key.ts';
import type { Call } from '../../requests/operations/declaration.ts';
import { personOfHandle } from '../../requests/ownership/actor.ts';
import { handlesOf, ownerOf } from '../../requests/ownership/owned-handles.ts';
import { HOLDER_NEEDS, rememberHolder } from '../instruments/holders.ts';
import { type Instrument, paymentMethodsOf } from '../instruments/instrument.ts';
import { isReservedName } from '../instruments/reserved.ts';
import { type Agreement, agreements, amend, without } from './agreement-records.ts';
import { type Entry, inForce, inForceKey, unspentOf } from './in-force.ts';
import { listedFor, listForApp, listingTime } from './pages.ts';
import { frozen } from './restriction-checks.ts';
import { freezeOf } from './restrictions.ts';
import { showAgreement } from './views.ts';
import { type Wording, wordingNamed } from './wordings.ts';

export const ACCEPT_NEEDS: readonly Need[] = [
  ...HOLD_NEEDS,
  ...HOLDER_NEEDS,
  ...(['read:wording', 'read:agreement', 'write:agreement', 'read:restrictions', 'read:user'] as const),
  ...(['sila', 'sign-as-user'] as const),
];

export const LONGEST_USER_AGENT = 1000;

/** This and `MOST_SPENT` bound the record that each payment reads. */
const MOST_IN_FORCE = 100;
/** An older one-time authorization stays spent, even if its debit proves not to have happened. */
const MOST_SPENT = 50;

/** For a service's clock that runs ahead. */
const CLOCK_TOLERANCE = 5 * MINUTE;

export type Acceptance = {
  wording: string;
  bank_account_id?: string;
  max_amount?: number;
  use?: 'once' | 'standing';
  accepted_at?: string;
  ip_address?: string;
  user_agent?: string;
};

type Accepting = Call<string | undefined, Acceptance>;

const DEBIT_FIELDS = ['bank_account_id', 'max_amount', 'use'] as const;
const SERVICE_FIELDS = ['accepted_at', 'ip_address', 'user_agent'] as const;

/** Stores an agreement and puts it in force. It throws only before anything is stored. */
export async function accept(call: Accepting): Promise<Outcome> {
  const wording = await wordingNamed(call.body.wording);
  if (!wording) throw invalidField('wording', 'is not published: a service does that with PUT /v1/wordings/{id}');
  checkFields(call, wording.kind);
  const { agreement, entry } = await describe(call, wording);
  const key = agreements.key(agreement.id);
  const others = (await unspentOf(call, agreement.holder)).filter(({ id, debit }) => debit && id !== entry.id);
  if (entry.debit && others.length >= MOST_IN_FORCE) {
    const message = `A handle may have at most ${MOST_IN_FORCE} active authorizations. Revoke one with DELETE /v1/agreements/{id}.`;
    throw new GatewayError('GATEWAY_CONFLICT', message);
  }
  return unknownIfThrown(async () => {
    const stored = (await agreements.put(key, agreement)) ?? (await agreements.get(key));
    if (!stored) throw new Fault('An agreement was neither written nor found.');
    await listForApp(key, stored.value.at);
    if (!stored.value.revoked && !stored.value.isRetired) await putInForce(agreement.holder, entry);
    return ok(await showAgreement({ ...call, records: new RecordBatch() }, stored.value));
  });
}

function checkFields({ body, caller, handle }: Accepting, kind: AgreementKind): void {
  const problems: Problem[] = [];
  const report = (field: string, message: string): void => void problems.push({ path: [field], message });
  for (const field of DEBIT_FIELDS) {
    if (kind === 'ach_debit' && body[field] === undefined) report(field, 'is required to authorize a debit');
    if (kind !== 'ach_debit' && body[field] !== undefined)
      report(field, `is only for authorizing debits, and this wording is of the kind "${kind}": leave it out`);
  }
  if (caller.kind === 'service') {
    const missing = [
      ...(handle ? [] : ['user_handle']),
      ...SERVICE_FIELDS.filter((field) => body[field] === undefined),
    ];
    for (const field of missing) report(field, 'is required when a service records an agreement');
  }
  if (Date.parse(body.accepted_at ?? '') > Date.now() + CLOCK_TOLERANCE) report('accepted_at', 'is in the future');
  if (problems.length > 0) throw invalidFields(problems);
}

async function describe(
  call: Accepting,
  { id: wording, kind }: Wording,
): Promise<{ agreement: Agreement; entry: Entry }> {
  const { body, caller, person, raw } = call;
  // An agreement outlasts its key, which may by then be another request's.
  const id = derivedUuid('agreement', call.writeId, caller.id, meaningOf({ ...call, body: { ...body } }));
  const { bank_account_id, max_amount: maxAmount = 0, use = 'once' } = body;
  const linked = bank_account_id === undefined ? undefined : await findAccount(call, bank_account_id);
  const handle = linked?.handle ?? call.handle;
  const holder = linked ? personOfHandle(linked.handle) : person;
  const isUser = caller.kind === 'user';
  const at = listingTime(Date.now());
  const account = linked?.account;
  const terms = account && { accountId: account.id, maxAmount, use };
  const agreement: Agreement = {
    id,
    wording,
    kind,
    holder,
    handle,
    person,
    issuer: caller.issuer,
    sub: isUser ? caller.sub : (await ownerOf(call, handle ?? ''))?.sub,
    recordedBy: isUser ? undefined : caller.sub,
    acceptedAt: body.accepted_at === undefined ? Date.now() : Date.parse(body.accepted_at),
    ipAddress: body.ip_address ?? raw.sourceIp,
    userAgent: body.user_agent ?? raw.headers['user-agent']?.slice(0, LONGEST_USER_AGENT) ?? '',
    debit: terms && { ...terms, accountName: account?.name, lastFour: account?.lastFour },
    lookup: listedFor('agreement', holder),
    at,
  };
  return { agreement, entry: { id, kind, at, debit: terms && { ...terms, fingerprint: account?.fingerprint } } };
}

/** A user who names no handle means whichever of theirs has the account. */
async function findAccount(call: Accepting, id: string): Promise<{ handle: string; account: Instrument }> {
  for (const handle of call.handle === undefined ? await handlesOf(call, call.caller) : [call.handle]) {
    const account = (await paymentMethodsOf(call, handle)).find(
      ({ kind, ids, name }) => kind === 'bank' && ids.includes(id) && !isReservedName(name),
    );
    if (!account) continue;
    if (call.caller.kind === 'user' && (await freezeOf(call, handle))) throw frozen();
    // The link may be older than `risk`, or have been made outside the gateway.
    await rememberHolder(handle, [account]);
    return { handle, account };
  }
  const problem = 'is not a bank account of this handle: /get_payment_methods lists those that are';
  throw call.caller.kind === 'user'
    ? forbidden(`That bank_account_id ${problem}.`)
    : invalidField('bank_account_id', problem);
}

async function putInForce(holder: string, entry: Entry): Promise<void> {
  await inForce.change(inForceKey(holder), async (current = { agreements: [], held: [] }) => {
    if (current.agreements.some(({ id }) => id === entry.id)) return undefined;
    const retired = current.held.slice(0, -MOST_SPENT).map(({ agreement }) => agreement);
    for (const id of retired) await amend(id, { isRetired: true });
    // Any one acceptance of terms will do, so the oldest need not be kept at hand.
    const repeats = current.agreements
      .filter(({ kind, debit }) => !debit && kind === entry.kind)
      .slice(0, -MOST_IN_FORCE);
    const kept = without(current, [...retired, ...repeats.map(({ id }) => id)]);
    return { ...kept, agreements: [...kept.agreements, entry] };
  });
}
