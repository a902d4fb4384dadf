// Where keys are copied from, a page at a time, so that memory does not grow with their number.
import { ScanCommand } from '@aws-sdk/client-dynamodb';
import { ListSecretsCommand, type SecretListEntry } from '@aws-sdk/client-secrets-manager';
import { Fault, isNamed } from '../../../shared/base/errors/fault.ts';
import type { Fields } from '../../../shared/base/json/fields.ts';
import { secretsManager } from '../../../shared/base/secrets/secrets-manager.ts';
import { type Attributes, dynamo, toAttributes, toFields } from '../../../shared/base/storage/dynamo.ts';
import { openSealedKey, sealedKeyAt, sealedKeySchema } from '../../../shared/vendors/credentials/sealed-keys.ts';
import { readKeySecret, walletSecretName } from '../../../shared/vendors/credentials/wallet-secrets.ts';
import { CommandError } from '../terminal.ts';
import { despiteThrottling } from './throttling.ts';

/** The most that Secrets Manager lists at once. */
const SECRETS_PER_PAGE = 100;

export interface Original {
  /** Of its secret or its record. */
  name: string;
  address: string;
  /** A secret that is not scheduled for deletion. */
  isBilled: boolean;
  read(): Promise<string | undefined>;
}

/** Oldest first. A page may be empty without being the last, and the last five minutes' secrets may be missing. */
export async function* secretsStartingWith(
  prefix: string,
  { deletedToo = false } = {},
): AsyncGenerator<SecretListEntry[]> {
  let NextToken: string | undefined;
  do {
    const listing = new ListSecretsCommand({
      Filters: [{ Key: 'name', Values: [prefix] }],
      IncludePlannedDeletion: deletedToo,
      MaxResults: SECRETS_PER_PAGE,
      SortOrder: 'asc',
      NextToken,
    });
    const page = await despiteThrottling(() => secretsManager().send(listing));
    yield page.SecretList ?? [];
    NextToken = page.NextToken;
  } while (NextToken);
}

export async function* keysInSecrets(): AsyncGenerator<Original[]> {
  // One that is being deleted without a copy can still be saved, so it is reported.
  for await (const page of secretsStartingWith(walletSecretName('0x'), { deletedToo: true })) {
    yield page.map(({ Name: name = '', DeletedDate }) => {
      const address = name.slice(walletSecretName('').length);
      return { name, address, isBilled: !DeletedDate, read: () => readKeySecret(address) };
    });
  }
}

export async function* keysInTable(table: string): AsyncGenerator<Original[]> {
  let ExclusiveStartKey: Attributes | undefined;
  do {
    const scan = new ScanCommand({
      TableName: table,
      FilterExpression: 'begins_with(pk, :prefix)',
      ExpressionAttributeValues: toAttributes({ ':prefix': sealedKeyAt('0x').pk }),
      ConsistentRead: true,
      ExclusiveStartKey,
    });
    const page = await despiteThrottling(() => dynamo().send(scan)).catch((error: unknown) => {
      throw isNamed(error, 'ResourceNotFoundException') ? new CommandError(`There is no table "${table}".`) : error;
    });
    yield (page.Items ?? []).map(toFields).map(originalOf);
    ExclusiveStartKey = page.LastEvaluatedKey;
  } while (ExclusiveStartKey);
}

function originalOf(item: Fields): Original {
  const name = String(item.pk);
  const address = name.slice(sealedKeyAt('').pk.length);
  const read = async (): Promise<string> => {
    const { data } = sealedKeySchema.safeParse(item);
    if (!data) throw new Fault('It is damaged, or was written by a later release.');
    return openSealedKey(address, data);
  };
  return { name, address, isBilled: false, read };
}
