// Finds whose wallet, account or card is at one end of a payment, by the cheapest means that works.
import { hasCode, upstreamFailed } from '../../base/errors/gateway-error.ts';
import { certain, type Lookup } from '../../base/http/lookup.ts';
import { type Fields, textAt } from '../../base/json/fields.ts';
import { log } from '../../base/runtime/log.ts';
import { type Scope, timeLeft } from '../../base/runtime/scope.ts';
import { SECOND } from '../../base/runtime/time.ts';
import { foldHandle } from '../../requests/schemas/handle.ts';
import { sameAddress } from '../../vendors/credentials/wallet-keys.ts';
import { FIRST_PAGE, isLastingRefusal, readPage, type SilaList } from '../../vendors/sila/lookups.ts';
import { knownHolder, rememberHolder } from './holders.ts';
import { type Instrument, listAtSila } from './instrument.ts';
import type { Walk } from './walk.ts';

export interface End {
  id: string;
  /** The handle that made the payment, and most likely holds both ends. */
  maker: string;
  /** A wallet or a virtual account, as opposed to something at another bank. */
  hasBalance: boolean;
  /** A wallet's address that the payment's record gives, which may be this end's. */
  address?: string;
}

/** `walk` comes with an unknown holder, and is where to go on. */
export type Search = Lookup<string> & { walk?: Walk };

const ENTITY_LISTS = [
  { entity_type: 'individual', field: 'entities.individuals' },
  { entity_type: 'business', field: 'entities.businesses' },
].map(
  ({ entity_type, field }): SilaList => ({
    path: '/get_entities',
    signatures: ['app'],
    body: { message: 'header_msg', entity_type },
    field,
    pagesInQuery: true,
  }),
);

const ASKED_AT_ONCE = 4;
const LEAST_TIME_LEFT = 2 * SECOND;

/** Asks the maker, then those who have paid or been paid with the id. Gives the walk to make if none holds it. */
export async function askLikelyHolders(scope: Scope, end: End): Promise<Search> {
  const { id, maker } = end;
  const own = await learnInstruments(scope, maker, end);
  if (holds(own, id)) return { is: 'found', value: maker };
  const others = (await handlesThatUsed(scope, end)).filter((handle) => handle !== maker);
  const { holder } = await askEach(scope, others.slice(0, ASKED_AT_ONCE), end);
  if (holder !== undefined) return { is: 'found', value: holder };
  // No balance at Sila is at stake, and an account that was unlinked would cost a call for every user.
  if (!end.hasBalance) return { is: 'absent' };
  const isOwnAddress = own.some(({ address }) => address !== undefined && sameAddress(address, end.address));
  const address = isOwnAddress ? undefined : end.address;
  const start = { list: 0, position: FIRST_PAGE, askedOnPage: 0, metMaker: false, hasGaps: false };
  return { is: 'unknown', walk: { id, address, ...start } };
}

/** Asks every entity that may hold the id, until time runs out. */
export async function walkEntities(scope: Scope, end: End, from: Walk): Promise<Search> {
  const { id, maker } = end;
  let walk = from;
  try {
    for (let list = ENTITY_LISTS[walk.list]; list; list = ENTITY_LISTS[walk.list]) {
      if (timeLeft(scope) < LEAST_TIME_LEFT) return { is: 'unknown', walk };
      const { items = [], next } = certain(await readPage(scope, list, walk.position)) ?? {};
      const handles = items.filter((entity) => mayHave(entity, walk.address)).flatMap(handlesAt('handle'));
      while (walk.askedOnPage < handles.length) {
        if (timeLeft(scope) < LEAST_TIME_LEFT) return { is: 'unknown', walk };
        const askedOnPage = walk.askedOnPage + ASKED_AT_ONCE;
        const { holder, allAnswered } = await askEach(scope, handles.slice(walk.askedOnPage, askedOnPage), end);
        if (holder !== undefined) return { is: 'found', value: holder };
        walk = { ...walk, askedOnPage, hasGaps: walk.hasGaps || !allAnswered };
      }
      const metMaker = walk.metMaker || items.flatMap(handlesAt('handle')).includes(maker);
      walk = { ...walk, list: walk.list + (next ? 0 : 1), position: next ?? FIRST_PAGE, askedOnPage: 0, metMaker };
    }
  } catch (failure) {
    return { is: 'unknown', failure, walk };
  }
  if (walk.hasGaps || !walk.metMaker) {
    return { is: 'unknown', failure: upstreamFailed("Sila did not list every handle's payment methods.") };
  }
  log().warn('No handle lists a wallet or a virtual account of a payment, so it must be closed', { id });
  await rememberHolder(undefined, [{ ids: [id] }]);
  return knownHolder(id);
}

const holds = (instruments: Instrument[], id: string): boolean => instruments.some(({ ids }) => ids.includes(id));

const handlesAt =
  (...fields: string[]) =>
  (item: Fields): string[] =>
    fields.flatMap((field) => textAt(item, field) ?? []).map(foldHandle);

function mayHave(entity: Fields, address: string | undefined): boolean {
  const addresses = entity.wallet_addresses ?? entity.blockchain_addresses;
  if (address === undefined || !Array.isArray(addresses)) return true;
  return addresses.some((listed) => sameAddress(address, String(listed)));
}

async function learnInstruments(scope: Scope, handle: string, { hasBalance }: End): Promise<Instrument[]> {
  const lists = await Promise.all([
    listAtSila(scope, handle, 'payment_methods'),
    hasBalance ? listAtSila(scope, handle, 'wallets') : [],
  ]);
  const instruments = lists.flat();
  await rememberHolder(handle, instruments);
  return instruments;
}

/** The oldest payments are the likeliest to be the holder's own. */
async function handlesThatUsed(scope: Scope, { id, hasBalance }: End): Promise<string[]> {
  const filters = { payment_method_id: id, sort_ascending: true };
  const list: SilaList = { path: '/get_transactions', signatures: ['app'], field: 'transactions', filters };
  const page = await readPage(scope, list, FIRST_PAGE);
  // Where a walk follows this is only a short cut. Otherwise an outage would pass for there being no holder.
  if (page.is === 'unknown' && (hasBalance || isLastingRefusal(page.failure))) return [];
  const payments = certain(page)?.items ?? [];
  return [...new Set(payments.flatMap(handlesAt('destination_handle', 'user_handle')))];
}

/** A handle that cannot be asked is passed over, so that it hides nobody else. An outage or a quota is thrown. */
async function askEach(
  scope: Scope,
  handles: string[],
  end: End,
): Promise<{ holder: string | undefined; allAnswered: boolean }> {
  const ask = (handle: string): Promise<Instrument[] | undefined> =>
    learnInstruments(scope, handle, end).catch((error: unknown) => {
      const hasNoKey = hasCode(error, 'GATEWAY_INVALID_REQUEST');
      if (hasNoKey || isLastingRefusal(error)) return undefined;
      throw error;
    });
  const lists = await Promise.all(handles.map(ask));
  const holder = handles.find((_, index) => holds(lists[index] ?? [], end.id));
  return { holder, allAnswered: !lists.includes(undefined) };
}
