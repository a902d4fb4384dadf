// A payment's calls with none of the gateway's work between them: no validation, ownership, idempotency or log.
import { randomUUID } from 'node:crypto';
import { request } from 'node:https';
import { BatchGetItemCommand, GetItemCommand, PutItemCommand, UpdateItemCommand } from '@aws-sdk/client-dynamodb';
import { dynamo, toAttributes } from '../../shared/base/storage/dynamo.ts';

const TableName = process.env.RECORDS_TABLE;
const Key = toAttributes({ pk: `bench#${randomUUID()}`, sk: '-' });

await dynamo().send(new GetItemCommand({ TableName, Key }));

export async function handler({ url, headers, body }) {
  await dynamo().send(new BatchGetItemCommand({ RequestItems: { [TableName]: { Keys: [Key] } } }));
  const count = { UpdateExpression: 'ADD n :one', ExpressionAttributeValues: toAttributes({ ':one': 1 }) };
  await dynamo().send(new UpdateItemCommand({ TableName, Key, ...count }));
  await dynamo().send(new PutItemCommand({ TableName, Item: Key }));
  const statusCode = await new Promise((resolve, reject) => {
    const onResponse = (response) => response.resume().on('end', () => resolve(response.statusCode));
    request(url, { method: 'POST', headers }, onResponse).on('error', reject).end(body);
  });
  await dynamo().send(new PutItemCommand({ TableName, Item: Key }));
  return { statusCode };
}
