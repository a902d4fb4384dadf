// The reads that the gateway makes for its own work.
import { GatewayError, upstreamFailed } from '../../base/errors/gateway-error.ts';
import { certain, type Lookup, lookFor } from '../../base/http/lookup.ts';
import { replyOf } from '../../base/http/outcome.ts';
import { type Reply, succeeded } from '../../base/http/reply.ts';
import { canonicalJson, type Fields, numberAt, objectsAt, valueAt } from '../../base/json/fields.ts';
import { digest } from '../../base/runtime/digest.ts';
import { log } from '../../base/runtime/log.ts';
import type { Scope } from '../../base/runtime/scope.ts';
import { callSila } from './client.ts';
import type { SilaRequest } from './request.ts';

/** Sila refused a look-up that the gateway made on its way. The pipeline answers with that refusal. */
export class LookupRefused extends GatewayError {
  readonly reply: Reply;

  constructor(path: string, reply: Reply) {
    super('GATEWAY_UPSTREAM_FAILED', `Sila refused the gateway's look-up at ${path}, and nothing took effect.`);
    this.reply = reply;
  }
}

/** Unlike an outage or a quota, asking again would not help. */
export const isLastingRefusal = (error: unknown): boolean =>
  error instanceof LookupRefused && error.reply.status !== 429;

export type Question = Omit<SilaRequest, 'safety'>;

/** The body of Sila's answer. A refusal is unknown, unless `meansAbsent` says that it is Sila's way of saying no. */
export function lookUp(
  scope: Scope,
  question: Question,
  meansAbsent?: (refusal: Reply) => boolean,
): Promise<Lookup<unknown>> {
  return lookFor(async () => {
    const reply = replyOf(await callSila(scope, { ...question, safety: 'read' }));
    if (succeeded(reply)) return reply.body;
    if (meansAbsent?.(reply)) return undefined;
    log().info('Sila refused a look-up', { path: question.path, status: reply.status });
    throw new LookupRefused(question.path, reply);
  });
}

/** A list that Sila pages. */
export interface SilaList extends Question {
  /** The field of the reply that has the items. */
  field: string;
  filters?: Fields;
  /** It takes its page from the query, and has no `search_filters`. */
  pagesInQuery?: boolean;
  /** It is too long to come whole, so a page that repeats is never its end. */
  isAlwaysPaged?: boolean;
}

/** How far a list has been read. It can be stored, to read on in a later run. */
export interface Position {
  page: number;
  itemsSeen: number;
  /** A digest of the page before. */
  lastPage?: string;
}

export interface Page {
  items: Fields[];
  /** Undefined at the end of the list. */
  next?: Position;
}

export const FIRST_PAGE: Position = { page: 1, itemsSeen: 0 };

const PAGE_SIZE = 100;
const MAX_PAGES = 50;

/** The one place that decides where a list of Sila's ends. A short page is not the end: Sila may give fewer. */
export function readPage(scope: Scope, list: SilaList, { page, itemsSeen, lastPage }: Position): Promise<Lookup<Page>> {
  const { path, field, filters } = list;
  return lookFor(async () => {
    const asked = { ...filters, page, per_page: PAGE_SIZE };
    const paging = list.pagesInQuery ? { query: asked } : { body: { ...list.body, search_filters: asked } };
    const body = certain(await lookUp(scope, { ...list, ...paging }));
    const listed = valueAt(body, field);
    if (!Array.isArray(listed)) throw upstreamFailed(`Sila's reply from ${path} has no ${field}.`);
    const items = objectsAt(body, field);
    const pages = numberAt(body, 'pagination.total_pages') ?? numberAt(body, 'total_page_count');
    const total = numberAt(body, 'total_count') ?? numberAt(body, 'pagination.total_count');
    const next = { page: page + 1, itemsSeen: itemsSeen + listed.length, lastPage: digest(canonicalJson(listed)) };
    const hasMore = pages === undefined ? (total === undefined ? undefined : next.itemsSeen < total) : page < pages;

    if (listed.length === 0) {
      if (hasMore || (page === 1 && total)) throw upstreamFailed(`Sila counts more ${field} than it lists.`);
      return { items };
    }
    if (next.lastPage === lastPage) {
      // A short list without any paging figures is one that Sila does not page.
      if (hasMore === undefined && listed.length < PAGE_SIZE && !list.isAlwaysPaged) return { items: [] };
      throw upstreamFailed(`Sila gave the same page of ${path} twice, so its later ${field} cannot be reached.`);
    }
    return { items, next: hasMore === false ? undefined : next };
  });
}

/**
 * The items of a list that fit, which are `absent` rather than none. `showsBy` is the time by which Sila would list
 * one. With `one`, the list is read only as far as the first.
 */
export function findInList(
  scope: Scope,
  list: SilaList,
  { fits = () => true, showsBy, one }: { fits?(item: Fields): boolean; showsBy?: number; one?: boolean } = {},
): Promise<Lookup<Fields[]>> {
  return lookFor(async () => {
    const found: Fields[] = [];
    let position: Position | undefined = FIRST_PAGE;
    while (position && !(one && found.length > 0)) {
      if (position.page > MAX_PAGES) throw upstreamFailed(`Sila lists more ${list.field} than the gateway reads.`);
      const page: Page | undefined = certain(await readPage(scope, list, position));
      found.push(...(page?.items.filter(fits) ?? []));
      position = page?.next;
    }
    return found.length > 0 ? found : undefined;
  }, showsBy);
}
