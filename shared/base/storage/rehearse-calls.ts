// The SDK's first call of each kind costs several times what a later one does, so each is run through at start-up.
import { BatchGetItemCommand, PutItemCommand, UpdateItemCommand } from '@aws-sdk/client-dynamodb';
import { dynamo, toAttributes } from './dynamo.ts';

/** Too short to be any table's name. */
const TableName = 't';
const Key = toAttributes({ pk: 'p', sk: 's' });

/** The SDK builds and signs a call that is already aborted, and sends nothing. Never rejects. */
export async function rehearseCalls({ writes }: { writes: boolean }): Promise<void> {
  const aborted = { abortSignal: AbortSignal.abort() };
  const read = new BatchGetItemCommand({ RequestItems: { [TableName]: { Keys: [Key], ConsistentRead: true } } });
  const calls: Promise<unknown>[] = [dynamo().send(read, aborted)];
  if (writes) {
    const write = { TableName, ExpressionAttributeValues: toAttributes({ ':one': 1 }) };
    calls.push(
      dynamo().send(
        new PutItemCommand({ ...write, Item: { ...Key, ...toAttributes({ map: { list: [1] } }) } }),
        aborted,
      ),
      dynamo().send(new UpdateItemCommand({ ...write, Key }), aborted),
    );
  }
  await Promise.allSettled(calls);
}
