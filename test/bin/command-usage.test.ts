import { expect, test } from 'vitest';
import { misuse, oneLine, runCommand, useFolder } from '../support/command.ts';

const folder = useFolder();
const DISBURSEMENT = '00000000-0000-4000-8000-000000000000';
const NO_STACK = ['--stage', 'local', '--data', folder.path];

test.each([
  ['docter', 'unknown command'],
  ['dev extra', 'too many arguments'],
  ['dev --port many', 'from 0 to 65535'],
  ['dev --auth basic', 'oauth2, ecdsa'],
  ['dev --data=', 'Name a folder'],
  ['dev --data --auth=ecdsa', 'Name a folder'],
  ['dev --like nowhere', 'no stage "nowhere"'],
  ['dev --like=', 'no stage ""'],
  ['dev --config sila-gateway.json', 'needs --like'],
  ['dev --like sandbox --config=', 'Name a file'],
  ['dev --timing slow', 'quick, real'],
  ['dev --timing real --sila-url http://127.0.0.1:1/0.2', 'cannot be used with'],
  ['dev --sila-url ftp://127.0.0.1/0.2', 'must be an https URL'],
  ['dev --sila-url http://127.0.0.1:1/0.2', 'set SILA_APP_HANDLE'],
  ['init --app-handle=', '--app-handle'],
  ['doctor --stag', 'unknown option'],
  ['doctor --stage nowhere', 'no stage "nowhere"'],
  ['doctor --stage nowhere --region oregon', '--region must be'],
])('%s is wrong usage', async (line, cause) => {
  expect(await runCommand(line.split(' '))).toMatchObject(misuse(cause));
});

test.each([
  ['secrets set sila-clint', 'The names are'],
  ['secrets set sila-client --generate', 'Only astra-lookup'],
  ['login', 'either'],
  ['login ada@example.com --service', 'either'],
  ['login --service --create', 'cannot be used with'],
  ['login ada --create', 'email address'],
  ['import', 'missing required argument'],
  ['import users.csv --encoding klingon', 'known encoding'],
  ['attention resolve 0a', '--happened or --did-not-happen'],
  ['attention resolve 0a --happened --did-not-happen', 'cannot be used with'],
  ['attention resolve 0a --happened --note done', 'Leave --note out'],
  ['attention resolve 0a --happened --transaction-id 7', 'a UUID'],
  [`attention resolve 0a --did-not-happen --transaction-id ${DISBURSEMENT}`, 'did happen'],
  [`attention resolve ${DISBURSEMENT}`, '--note'],
  [`attention resolve ${DISBURSEMENT} --note=`, '--note'],
])('%s is wrong usage, before any stage is looked for', async (line, cause) => {
  expect(await runCommand([...line.split(' '), ...NO_STACK])).toMatchObject(misuse(cause));
});

test.each([[[]], [['secrets']], [['token']], [['help', 'docter']]])('%j lacks a command', async (args) => {
  expect(await runCommand(args)).toMatchObject({ code: 2, stderr: expect.stringContaining('Usage:') });
});

test('a right command that fails is not wrong usage', async () => {
  expect(await runCommand(['login', '--service', ...NO_STACK])).toMatchObject(oneLine('No local stack'));
  expect(await runCommand(['import', `${folder.path}/none.csv`, '--offline'])).toMatchObject(oneLine('does not exist'));
});

test('a flag that npm kept from `npm start` is not dropped in silence', async () => {
  const env = { npm_lifecycle_event: 'start', npm_config_sila_url: 'http://127.0.0.1:1/0.2' };
  expect(await runCommand(['dev'], { env })).toMatchObject(misuse('npm start -- --sila-url'));
});
