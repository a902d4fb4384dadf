import { UpdateItemCommand } from '@aws-sdk/client-dynamodb';
import { clockMinute, epochSeconds } from '../runtime/time.ts';
import { dynamo, tableOf, toAttributes } from './dynamo.ts';
import { EXPIRY_ATTRIBUTE, itemKey, RECORD_FORMAT } from './layout.ts';

/** Counts one use, across all instances, and returns the uses so far in this clock minute. */
export async function countThisMinute(name: string): Promise<number> {
  const minute = clockMinute();
  const { pk, sk } = itemKey('counter', name, String(minute));
  const increment = new UpdateItemCommand({
    TableName: tableOf('counter'),
    Key: toAttributes({ pk, sk }),
    UpdateExpression: `SET ${EXPIRY_ATTRIBUTE} = :expiry, #format = :format ADD #uses :one`,
    ExpressionAttributeNames: { '#format': 'format', '#uses': 'uses' },
    ExpressionAttributeValues: toAttributes({ ':expiry': (minute + 5) * 60, ':format': RECORD_FORMAT, ':one': 1 }),
    ReturnValues: 'ALL_NEW',
  });
  const { Attributes } = await dynamo().send(increment);
  return Number(Attributes?.uses?.N);
}

export const secondsToNextMinute = (): number => 60 - (epochSeconds() % 60);
