import { randomUUID } from 'node:crypto';
import { DeleteItemCommand, GetItemCommand, PutItemCommand, QueryCommand } from '@aws-sdk/client-dynamodb';
import type * as z from 'zod/mini';
import { Fault, isNamed } from '../errors/fault.ts';
import type { Fields } from '../json/fields.ts';
import { epochSeconds, pause } from '../runtime/time.ts';
import { type Attributes, dynamo, tableOf, toAttributes, toFields } from './dynamo.ts';
import { EXPIRY_ATTRIBUTE, type ItemKey, itemKey, RECORD_FORMAT, type RecordKind } from './layout.ts';
import type { RecordBatch } from './record-batch.ts';
import { plainQueue, storedQueue } from './spread.ts';

export interface Stored<T> {
  readonly key: ItemKey;
  readonly value: T;
  /** Names the write that made this version. */
  readonly revision: string;
}

export interface ListOptions {
  /** Only records whose sort key comes after this one. */
  after?: string;
  limit?: number;
  newestFirst?: boolean;
}

const CHANGE_TRIES = 12;

/** One kind of record. Reads are consistent, and each write is conditional on the version that was read. */
export class RecordStore<T extends Fields> {
  readonly kind: RecordKind;
  readonly #schema: z.ZodMiniType<T>;

  constructor(kind: RecordKind, schema: z.ZodMiniType<T>) {
    this.kind = kind;
    this.#schema = schema;
  }

  key(id: string, sort?: string): ItemKey {
    return itemKey(this.kind, id, sort);
  }

  async get(key: ItemKey): Promise<Stored<T> | undefined> {
    const read = new GetItemCommand({ ...this.#address(key), ConsistentRead: true });
    const { Item } = await dynamo().send(read);
    return this.#open(Item && toFields(Item));
  }

  /** Reads through the request's batch, which does not see the request's own later writes. */
  async getFrom(batch: RecordBatch, key: ItemKey): Promise<Stored<T> | undefined> {
    return this.#open(await batch.item(key));
  }

  async list(id: string, { after, limit, newestFirst = false }: ListOptions = {}): Promise<Stored<T>[]> {
    const query = new QueryCommand({
      TableName: tableOf(this.kind),
      KeyConditionExpression: after === undefined ? 'pk = :pk' : 'pk = :pk AND sk > :after',
      ExpressionAttributeValues: toAttributes({ ':pk': this.key(id).pk, ':after': after }),
      ScanIndexForward: !newestFirst,
      Limit: limit,
      ConsistentRead: true,
    });
    const { Items = [] } = await dynamo().send(query);
    return Items.flatMap((item) => this.#open(toFields(item)) ?? []);
  }

  /** Replaces `previous`, or creates the record when there is none. Undefined when another writer came first. */
  async put(key: ItemKey, value: T, previous?: Stored<T>): Promise<Stored<T> | undefined> {
    const revision = randomUUID();
    const expected = previous ? 'revision = :previous' : `attribute_not_exists(pk) OR ${EXPIRY_ATTRIBUTE} <= :now`;
    const queue = storedQueue(key, value.queue, previous?.value.queue);
    const write = new PutItemCommand({
      TableName: tableOf(this.kind),
      Item: toAttributes({ ...value, queue, pk: key.pk, sk: key.sk, format: RECORD_FORMAT, revision }),
      // The SDK repeats a write whose reply was lost, and the repeat must not fail on the write's own result.
      ConditionExpression: `${expected} OR revision = :mine`,
      ExpressionAttributeValues: toAttributes({
        ':mine': revision,
        ...(previous ? { ':previous': previous.revision } : { ':now': epochSeconds() }),
      }),
    });
    return (await conditionHeld(dynamo().send(write))) ? { key, value, revision } : undefined;
  }

  /**
   * Reads, changes and writes until no other writer interferes. `change` may run more than once, and returns
   * undefined to leave the record as it is. Resolves to the record as it then stands.
   */
  async change(
    key: ItemKey,
    change: (current: T | undefined) => T | undefined | Promise<T | undefined>,
  ): Promise<Stored<T> | undefined> {
    for (let attempt = 1; attempt <= CHANGE_TRIES; attempt++) {
      const current = await this.get(key);
      const next = await change(current?.value);
      if (next === undefined) return current;
      const written = await this.put(key, next, current);
      if (written) return written;
      await pause(Math.random() * 25 * attempt);
    }
    throw new Fault(`A ${this.kind} record kept changing under this write.`);
  }

  /** False when the record has changed or gone since it was read. */
  async remove({ key, revision }: Stored<T>): Promise<boolean> {
    const removal = new DeleteItemCommand({
      ...this.#address(key),
      ConditionExpression: 'revision = :revision',
      ExpressionAttributeValues: toAttributes({ ':revision': revision }),
    });
    return conditionHeld(dynamo().send(removal));
  }

  #address({ pk, sk }: ItemKey): { TableName: string; Key: Attributes } {
    return { TableName: tableOf(this.kind), Key: toAttributes({ pk, sk }) };
  }

  #open(item: Fields | undefined): Stored<T> | undefined {
    if (item === undefined) return undefined;
    const expiry = item[EXPIRY_ATTRIBUTE];
    if (typeof expiry === 'number' && expiry <= epochSeconds()) return undefined;
    const parsed = this.#schema.safeParse(
      typeof item.queue === 'string' ? { ...item, queue: plainQueue(item.queue) } : item,
    );
    if (item.format !== RECORD_FORMAT || !parsed.success) {
      throw new Fault(`The record ${String(item.pk)} is damaged, or was written by a later release.`);
    }
    const key = { kind: this.kind, pk: String(item.pk), sk: String(item.sk) };
    return { key, value: parsed.data, revision: String(item.revision) };
  }
}

async function conditionHeld(write: Promise<unknown>): Promise<boolean> {
  try {
    await write;
    return true;
  } catch (error) {
    if (isNamed(error, 'ConditionalCheckFailedException')) return false;
    throw error;
  }
}
