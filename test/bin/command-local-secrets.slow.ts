import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { announceEndpoint } from '../../bin/commands/local-endpoint.ts';
import { addOperatorServices } from '../../local/aws/operator-services.ts';
import { addressOf } from '../../shared/vendors/credentials/signing.ts';
import { runCommand, useFolder } from '../support/command.ts';
import { cardholder, disburse, driven, letAstraWork, lookUp } from '../support/disbursements.ts';
import { startGateway } from '../support/gateway.ts';

const folder = useFolder();

const NEW = {
  SILA_CLIENT_ID: 'new-sila-id',
  SILA_CLIENT_SECRET: 'new-sila-secret',
  SILA_APP_PRIVATE_KEY: 'ab'.repeat(32),
  SILA_WEBHOOK_KEY: 'new-webhook-key',
  ASTRA_CLIENT_ID: 'new-astra-id',
  ASTRA_CLIENT_SECRET: 'new-astra-secret',
  ASTRA_FBO_ACCOUNT_NUMBER: '7700054321',
  ASTRA_FBO_ROUTING_NUMBER: '123456780',
};

async function start(name, options) {
  const dataDirectory = join(folder.path, name);
  const gateway = await startGateway({ dataDirectory, ...options });
  onTestFinished(() => gateway.close());
  addOperatorServices(gateway);
  announceEndpoint(dataDirectory, gateway.aws.url);
  const must = async (args, env) => {
    const { code, stdout, stderr } = await runCommand([...args, '--stage', 'local', '--data', dataDirectory], { env });
    expect(code, stdout + stderr).toBe(0);
    return stdout;
  };
  return { gateway, must };
}

async function expectToPush(gateway, payer) {
  const { id } = (await disburse(payer)).body;
  await letAstraWork(gateway);
  expect((await driven(gateway, id)).state).toBe('completed');
  return id;
}

test('the simulators take up every secret that is set, at once and after a restart', async () => {
  const first = await start('kept');
  const payer = await cardholder(first.gateway);
  const id = await expectToPush(first.gateway, payer);
  await first.must(['secrets', 'set'], NEW);
  expect(await first.must(['secrets', 'set', 'astra-lookup', '--generate'])).toContain('The local Astra uses it');
  const { password } = JSON.parse(first.gateway.aws.secrets.declared('astra-lookup').value);

  const expectAllToWork = async ({ gateway, must }) => {
    await must(['doctor']);
    await expectToPush(gateway, await cardholder(gateway));
    expect(gateway.astra.lookup.password).toBe(password);
    expect((await lookUp(gateway, `/${id}`, { username: 'astra', password: 'local-lookup' })).status).toBe(401);
    expect(gateway.astra.client).toMatchObject({ clientId: NEW.ASTRA_CLIENT_ID });
    expect(gateway.sila.app).toMatchObject({
      clientSecret: NEW.SILA_CLIENT_SECRET,
      address: addressOf(NEW.SILA_APP_PRIVATE_KEY),
      webhookKey: NEW.SILA_WEBHOOK_KEY,
    });
    await gateway.stop();
  };
  await expectAllToWork(first);
  await expectAllToWork(await start('kept'));
});

test('the secrets of a Sila elsewhere never reach the disk', async () => {
  const { must } = await start('other', { otherSila: { url: 'http://127.0.0.1:1/0.2', credentials: {} } });
  await must(['secrets', 'set'], NEW);
  const kept = readFileSync(join(folder.path, 'other/stage-secrets'), 'latin1');
  expect(Object.keys(NEW).filter((name) => kept.includes(NEW[name]))).toEqual(
    Object.keys(NEW).filter((name) => name.startsWith('ASTRA_')),
  );
});

test('a stage in net debit mode needs no FBO account and no look-up password', async () => {
  const settings = { auth: 'oauth2', disbursements: { mode: 'net_debit' } };
  const { gateway, must } = await start('net-debit', { settings });
  const { ASTRA_CLIENT_ID, ASTRA_CLIENT_SECRET } = NEW;
  await must(['secrets', 'set'], { ASTRA_CLIENT_ID, ASTRA_CLIENT_SECRET });
  gateway.aws.secrets.declared('astra-lookup').value = undefined;
  await must(['doctor']);
  await expectToPush(gateway, await cardholder(gateway));
});
