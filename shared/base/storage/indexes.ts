import { QueryCommand } from '@aws-sdk/client-dynamodb';
import { type Attributes, dynamo, tableOf, toAttributes, toFields } from './dynamo.ts';
import { INDEXES, type ItemKey, type RecordKind } from './layout.ts';
import { indexKeysOf } from './spread.ts';

export interface IndexRange {
  /** Inclusive bounds on `due` or `at`, in epoch milliseconds. */
  from?: number;
  to?: number;
  newestFirst?: boolean;
}

const PAGE_SIZE = 100;

interface Entry {
  key: ItemKey;
  time: number;
}

/**
 * The keys under one name of an index, in time order however many index keys the name is spread over. An index lags
 * behind its table: read each record before acting on it.
 */
export async function* keysIn(
  index: keyof typeof INDEXES,
  kind: RecordKind,
  name: string,
  range: IndexRange = {},
): AsyncGenerator<ItemKey> {
  const frontOf = async (rest: AsyncGenerator<Entry, void>): Promise<(Entry & { rest: typeof rest })[]> => {
    const next = await rest.next();
    return next.done ? [] : [{ ...next.value, rest }];
  };
  const names = index === 'queue' ? indexKeysOf(name) : [name];
  const fronts = (await Promise.all(names.map((each) => frontOf(entriesUnder(index, kind, each, range))))).flat();
  for (;;) {
    const first = fronts.sort((a, b) => (range.newestFirst ? b.time - a.time : a.time - b.time)).shift();
    if (first === undefined) return;
    yield first.key;
    fronts.push(...(await frontOf(first.rest)));
  }
}

async function* entriesUnder(
  index: keyof typeof INDEXES,
  kind: RecordKind,
  name: string,
  { from = 0, to = Number.MAX_SAFE_INTEGER, newestFirst = false }: IndexRange,
): AsyncGenerator<Entry, void> {
  let resumeAt: Attributes | undefined;
  do {
    const query = new QueryCommand({
      TableName: tableOf(kind),
      IndexName: INDEXES[index].name,
      KeyConditionExpression: '#partition = :name AND #sort BETWEEN :from AND :to',
      ExpressionAttributeNames: { '#partition': INDEXES[index].partition, '#sort': INDEXES[index].sort },
      ExpressionAttributeValues: toAttributes({ ':name': name, ':from': from, ':to': to }),
      ScanIndexForward: !newestFirst,
      ExclusiveStartKey: resumeAt,
      Limit: PAGE_SIZE,
    });
    const { Items = [], LastEvaluatedKey } = await dynamo().send(query);
    for (const item of Items.map(toFields)) {
      yield { key: { kind, pk: String(item.pk), sk: String(item.sk) }, time: Number(item[INDEXES[index].sort]) };
    }
    resumeAt = LastEvaluatedKey;
  } while (resumeAt);
}
