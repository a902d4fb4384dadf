import { globSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App } from 'aws-cdk-lib';
import { afterAll, describe, expect, test } from 'vitest';
import { OPERATIONS } from '../../lib/catalogue.ts';
import { readStages } from '../../lib/config/config-file.ts';
import { settingPaths } from '../../lib/config/problems.ts';
import { unsafeSettings } from '../../lib/config/production.ts';
import { stageSchema } from '../../lib/config/schema.ts';
import { ConfigError, parseStage } from '../../lib/config/stage.ts';
import { SilaGateway } from '../../lib/sila-gateway.ts';

const SANDBOX = { region: 'us-west-2', sila: { environment: 'sandbox', appHandle: 'acme' } };
const PRODUCTION = {
  account: '111111111111',
  region: 'us-west-2',
  sila: { environment: 'production', appHandle: 'acme' },
  alarms: { emails: ['oncall@example.com'] },
};
const DISBURSEMENTS = { redirectUri: 'https://app.example.com/astra', processor: 'acme' };
const ZONE = { id: 'Z0123', name: 'example.com' };

const folder = mkdtempSync(join(tmpdir(), 'sila-gateway-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function saved(content) {
  const path = join(folder, 'sila-gateway.json');
  writeFileSync(path, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return path;
}

function problemsOf(action) {
  try {
    action();
    return [];
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return error.problems;
  }
}

describe('a wrong setting', () => {
  test.each([
    [{ tracign: true }, 'tracign: No such setting. Did you mean "tracing"?'],
    [{ memory_mb: 512 }, 'memory_mb: No such setting. Did you mean "memoryMb"?'],
    [{ limits: { handlesPerUsers: 1 } }, 'limits.handlesPerUsers: No such setting. Did you mean "handlesPerUser"?'],
    [{ callers: { cognito: { selfSignup: true } } }, 'selfSignup: No such setting. Did you mean "selfSignUp"?'],
    [{ throttle: { operations: { transact: { rate: 1, burst: 1, brust: 1 } } } }, 'Did you mean "burst"?'],
    [{ origins: [] }, 'origins: No such setting. Did you mean "cors.origins"?'],
    [{ favouriteColour: 1 }, /favouriteColour: No such setting\.$/],
    [{ access: { operations: { getEntity: 'services' } } }, 'no operation "getEntity". Did you mean "get_entity"?'],
    [{ access: { operations: { health: 'services' } } }, '"health" is called without a token'],
    [{ access: { fields: { 'transact.rout': 'services' } } }, 'Did you mean "transact.route"?'],
    [
      { access: { services: { reports: ['read'] } } },
      'services.reports: There is no group or operation "read". Did you mean "reads"?',
    ],
    [{ access: { services: { reports: 'reads' } } }, 'access.services.reports: Must be a list'],
    [{ access: { services: { 'my reports': [] } } }, 'must be up to 40 letters'],
    [{ access: { services: { 'pay-roll': [], payRoll: [] } } }, 'would share the output ServiceClientIdPayRoll'],
    [{ callers: { serviceClientIds: ['payroll'] }, access: { services: { payrol: [] } } }, 'Did you mean "payroll"?'],
    [{ callers: { serviceClientIds: Array(48).fill('a') }, access: { services: { reports: [] } } }, 'at most 48 ids'],
    [{ exclude: { groups: ['card'] } }, 'Did you mean "cards"?'],
    [{ exclude: { groups: ['gateway'] } }, 'no optional group "gateway". They are accounts,'],
    [{ alarms: { thresholds: { api5xx: 1 } } }, 'Did you mean "api-5xx"?'],
    [{ sila: { appHandle: 'acme' } }, 'sila.environment: Is required. Give sandbox or production'],
    [{ sila: { environment: 'sandbox' } }, 'sila.appHandle: Is required'],
    [{ sila: { environment: 'staging', appHandle: 'acme' } }, 'sila.environment: Invalid option'],
    [{ throttle: { default: { rate: 1 } } }, 'throttle.default.burst: Is required'],
    [{ callers: { oidc: { audience: ['a'] } } }, 'callers.oidc.issuer: Is required'],
    [{ account: 111111111111 }, 'account: Must be the 12 digits of an AWS account, in quotes'],
    [{ domain: { name: 'https://pay.example.com', hostedZone: ZONE } }, 'domain.name: Must be a host name'],
    [{ domain: { name: 'pay.example.com' } }, 'Give certificateArn, hostedZone or both'],
    [{ domain: { name: 'pay.notexample.com', hostedZone: ZONE } }, 'domain.name: Must be inside the hosted zone'],
    [
      { domain: { name: 'pay.example.com', certificateArn: 'arn:aws:acm:us-east-1:111111111111:certificate/abc' } },
      "must be in the stage's region, us-west-2",
    ],
    [{ callers: { cognito: { callbackUrls: ['http://localhost.example.com'] } } }, 'plain http only to localhost'],
    [{ callers: { cognito: { userPoolId: 'arn:aws:cognito-idp:us-west-2:111111111111:userpool/a' } } }, 'not its ARN'],
    [{ callers: { cognito: { userPoolId: 'us-east-1_AbC' } } }, "must be in the stage's region, us-west-2"],
    [{ callers: { cognito: { clientIds: ['web'] } } }, 'clientIds: Applies only to an existing pool'],
    [{ callers: { cognito: { userPoolId: 'us-west-2_AbC', selfSignUp: true } } }, 'Is a setting of the pool itself'],
    [{ callers: { cognito: { userPoolId: 'us-west-2_AbC', clientIds: Array(49).fill('a') } } }, 'at most 48 ids'],
    [{ vpc: { id: 'vpc-1', subnetIds: ['sg-1'] } }, 'vpc.subnetIds.0: Must be the id of a subnet'],
    [{ cors: { origins: ['https://*.example.com'] } }, 'allows a * only in place of the whole host'],
    [{ cors: { origins: ['http://localhost:*'] } }, 'allows a * only in place of the whole host'],
    [{ callers: { serviceClientIds: Array(49).fill('a') } }, 'At most 48 ids'],
    [{ restore: { recordsTable: 'arn:aws:dynamodb:us-west-2:111111111111:table/a' } }, 'not its ARN'],
  ])('%j names itself', (settings, message) => {
    const problems = problemsOf(() => parseStage('test', { ...SANDBOX, ...settings }));
    expect(problems).toHaveLength(1);
    expect(problems[0]).toMatch(/^stages\.test\./);
    expect(problems[0]).toMatch(message);
  });

  test('is reported for every stage at once', () => {
    const path = saved({ stages: { one: { ...SANDBOX, auth: 'oauth' }, Two: SANDBOX } });
    expect(problemsOf(() => readStages(path))).toEqual([
      expect.stringContaining('stages.one.auth'),
      expect.stringContaining('stages.Two: A stage name'),
    ]);
  });

  test('includes a domain, a pool or a restored table that was copied to a second stage', () => {
    const stage = {
      ...SANDBOX,
      domain: { name: 'pay.example.com', hostedZone: ZONE },
      callers: { cognito: { userPoolId: 'us-west-2_AbC' } },
      restore: { recordsTable: 'old' },
    };
    expect(problemsOf(() => readStages(saved({ stages: { one: stage, two: stage } })))).toEqual([
      expect.stringContaining('stages.two.domain.name: The stage "one" has it too'),
      expect.stringContaining('stages.two.callers.cognito.userPoolId: The stage "one" has it too'),
      expect.stringContaining('stages.two.restore.recordsTable: The stage "one" has it too'),
    ]);
  });
});

describe('the file', () => {
  const text = `// ours\r\n{"stages": {"sandbox": ${JSON.stringify(SANDBOX)},},}`;

  test.each([
    ['comments, trailing commas and CRLF', text],
    ['a byte-order mark', `\uFEFF${text}`],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('may have %s', (_, content) => {
    expect(readStages(saved(content))).toEqual([parseStage('sandbox', SANDBOX)]);
  });

  test.each([
    ['{"stages": {},\n"stages": {}}', 'line 2: "stages" is given twice'],
    ['{"stages":\n{]', 'line 2, column 2: not valid JSON'],
    ['', 'not valid JSON'],
    ['[]', 'The file: '],
    ['{}', 'stages: Is required'],
    ['{"stage": {}}', 'Did you mean "stages"?'],
  ])('%j is refused with the cause', (content, message) => {
    expect(() => readStages(saved(content))).toThrow(message);
  });
});

describe('a production stage', () => {
  const unsafe = (settings) => unsafeSettings(parseStage('live', { ...PRODUCTION, ...settings }));
  const cases = [
    ['account', { account: undefined }],
    ['region', { region: undefined }],
    ['sila.appHandle', { sila: { ...PRODUCTION.sila, appHandle: readStages()[0].sila.appHandle } }],
    ['sila.url', { sila: { ...PRODUCTION.sila, url: 'https://proxy.example.com/0.2' } }],
    ['disbursements.url', { disbursements: { ...DISBURSEMENTS, url: 'https://proxy.example.com' } }],
    ['disbursements.redirectUri', { disbursements: { ...DISBURSEMENTS, redirectUri: 'http://localhost/astra' } }],
    ['cors.origins', { cors: { origins: ['*'] } }],
    ['cors.origins', { cors: { origins: ['https://*'] } }],
    ['cors.origins', { cors: { origins: ['https://app.example.com', 'http://localhost:3000'] } }],
    ['callers.cognito.callbackUrls', { callers: { cognito: { callbackUrls: ['http://localhost:3000'] } } }],
    ['alarms', { alarms: {} }],
    ...OPERATIONS.filter((operation) => operation.reachesAllUsers).map(({ name }) => [
      `access.operations.${name}`,
      { access: { operations: { [name]: 'users' } } },
    ]),
  ];

  test.each(cases)('refuses %s in %j, which a sandbox takes', (setting, settings) => {
    expect(unsafe(settings)).toEqual([expect.stringContaining(`stages.live.${setting}: Not safe in production.`)]);
    expect(unsafe({ ...settings, sila: { ...PRODUCTION.sila, ...settings.sila, environment: 'sandbox' } })).toEqual([]);
  });

  test.each([
    { requireIdempotencyKey: false },
    { alarms: { subscribedElsewhere: true } },
    { alarms: { topicArns: ['arn:aws:sns:us-west-2:111111111111:pager'] } },
    { callers: { cognito: { callbackUrls: ['acme://signed-in', 'https://app.example.com'] } } },
    { disbursements: DISBURSEMENTS },
  ])('takes %j', (settings) => {
    expect(unsafe(settings)).toEqual([]);
  });

  test('is refused by the construct, with every reason', () => {
    const build = () => new SilaGateway(new App({ outdir: folder }), 'live', { sila: PRODUCTION.sila });
    expect(problemsOf(build).map((problem) => problem.split(':')[0])).toEqual([
      'stages.live.account',
      'stages.live.region',
      'stages.live.alarms',
    ]);
  });
});

describe('the manual', () => {
  test('describes every setting, and no other', () => {
    const paths = settingPaths(stageSchema);
    const leaves = paths.filter((path) => !paths.some((other) => other.startsWith(`${path}.`)));
    const rows = [...readFileSync('docs/reference/configuration.md', 'utf8').matchAll(/^\| `(\w[^`[]+)` +\|/gm)];
    expect(rows.map(([, name]) => name.replace(/<.+>/, '*')).sort()).toEqual(leaves.sort());
  });

  const examples = globSync(['README.md', 'docs/**/*.md']).flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/```jsonc?\n(.*?)```/gs)]
      .filter(([, text]) => text.includes('"stages"'))
      .map(([, text]) => [page, text]),
  );

  test.each(examples)('has a configuration in %s that would deploy', (_, text) => {
    expect(readStages(saved(text)).flatMap(unsafeSettings)).toEqual([]);
  });
});

describe('risk', () => {
  const parse = (risk, others) => () =>
    parseStage('s', { region: 'us-west-2', sila: { environment: 'sandbox', appHandle: 'app' }, risk, ...others });

  test.each([
    [{ limits: [{ of: 'debits', days: 1 }] }, /risk\.limits\W0.*Give cents, count or both/],
    [{ limits: [{ of: 'debits', days: 0, count: 1 }] }, /risk\.limits\W0\W+days/],
    [{ limits: [{ of: 'debits', days: 1, cents: 10.5 }] }, /risk\.limits\W0\W+cents/],
    [{ require: ['debit'] }, /risk\.require/],
    [{ beforePayment: 'my-function' }, /risk\.beforePayment.*ARN of a Lambda/],
    [{ beforePayment: 'arn:aws:lambda:eu-west-1:111111111111:function:f' }, /risk\.beforePayment.*stage's region/],
  ])('%j is refused by name', (risk, problem) => {
    expect(parse(risk)).toThrow(problem);
  });

  test('cannot require an agreement that no route records', () => {
    expect(parse({ require: ['terms'] }, { exclude: { groups: ['risk'] } })).toThrow(/risk\.require.*create_agreement/);
  });
});
