import { type AttributeValue, DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { marshall, unmarshall } from '@aws-sdk/util-dynamodb';
import type { Fields } from '../json/fields.ts';
import { AWS_CLIENT_OPTIONS } from '../runtime/aws-client-options.ts';
import { environment } from '../runtime/environment.ts';
import { lazy } from '../runtime/lazy.ts';
import { RECORD_TABLES, type RecordKind } from './layout.ts';

/** Not the document client, which refuses `cacheMiddleware` and so builds the SDK's chain of steps anew for each call. */
export const dynamo: () => DynamoDBClient = lazy(
  () => new DynamoDBClient({ ...AWS_CLIENT_OPTIONS, cacheMiddleware: true }),
);

export const tableOf = (kind: RecordKind): string => environment(RECORD_TABLES[kind]);

/** Fields in DynamoDB's own form, in which each value names its type. */
export type Attributes = Record<string, AttributeValue>;

export const toAttributes = (fields: Fields): Attributes => marshall(fields, { removeUndefinedValues: true });

export const toFields = (attributes: Attributes): Fields => unmarshall(attributes);
