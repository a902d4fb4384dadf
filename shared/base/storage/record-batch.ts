import { BatchGetItemCommand } from '@aws-sdk/client-dynamodb';
import { Fault } from '../errors/fault.ts';
import type { Fields } from '../json/fields.ts';
import { environment } from '../runtime/environment.ts';
import { pause } from '../runtime/time.ts';
import { dynamo, toAttributes, toFields } from './dynamo.ts';
import type { ItemKey } from './layout.ts';

const KEYS_PER_CALL = 100;
const TRIES = 4;

const nameOf = ({ pk, sk }: { pk?: unknown; sk?: unknown }): string => JSON.stringify([pk, sk]);

/** The durable records that one request has read. Naming them up front makes that one consistent DynamoDB call. */
export class RecordBatch {
  readonly #items = new Map<string, Fields | undefined>();

  async prefetch(keys: readonly ItemKey[]): Promise<void> {
    const wanted = new Map(keys.map(({ pk, sk }) => [nameOf({ pk, sk }), { pk, sk }]));
    const missing = [...wanted].filter(([name]) => !this.#items.has(name)).map(([, key]) => key);
    for (let start = 0; start < missing.length; start += KEYS_PER_CALL) {
      const chunk = missing.slice(start, start + KEYS_PER_CALL);
      const found = await readAll(chunk);
      for (const key of chunk) this.#items.set(nameOf(key), undefined);
      for (const item of found) this.#items.set(nameOf(item), item);
    }
  }

  async item(key: ItemKey): Promise<Fields | undefined> {
    await this.prefetch([key]);
    return this.#items.get(nameOf(key));
  }
}

async function readAll(keys: Fields[]): Promise<Fields[]> {
  const table = environment('RECORDS_TABLE');
  const found: Fields[] = [];
  let unread = keys.map(toAttributes);
  for (let attempt = 1; attempt <= TRIES; attempt++) {
    const read = new BatchGetItemCommand({ RequestItems: { [table]: { Keys: unread, ConsistentRead: true } } });
    const { Responses, UnprocessedKeys } = await dynamo().send(read);
    found.push(...(Responses?.[table] ?? []).map(toFields));
    unread = UnprocessedKeys?.[table]?.Keys ?? [];
    if (unread.length === 0) return found;
    await pause(Math.random() * 50 * 2 ** attempt);
  }
  throw new Fault('DynamoDB kept leaving keys unread: the records table is being throttled.');
}
