// A cold start is the main cost here, and a stack keeps fewer functions warm than there are. So one stack for each
// auth mode serves everything, and an operation's tests follow one another.
import { beforeAll, describe, test } from 'vitest';
import { deployedIn } from '../../lib/config/stage.ts';
import { localStage } from '../../local/deployment/local-stage.ts';
import { LONG_SUITE_MODES, useGateway } from '../support/gateway.ts';
import { WITH_NARROW_SERVICES } from '../support/sharing.ts';
import { useAccessMatrix } from './access-matrix.ts';
import { sendBadRequests } from './bad-requests.ts';
import { routingSuite } from './routing-suite.ts';
import { rulesSuite } from './rules-suite.ts';
import { runScenario } from './run-scenario.ts';
import { SCENARIOS } from './scenarios/index.ts';

const position = ({ name }) => Object.keys(SCENARIOS).indexOf(name);

describe.each(LONG_SUITE_MODES)('under %s', (auth) => {
  const gateway = useGateway({ settings: auth === 'oauth2' ? WITH_NARROW_SERVICES : { auth } });
  const checkAccess = useAccessMatrix(gateway);
  let bystander;
  beforeAll(async () => {
    bystander = await gateway.onboard({ balance: 1000 });
  });
  const operations = deployedIn(localStage({ auth })).filter(({ kind }) => kind === 'operation');

  for (const operation of operations.sort((a, b) => position(a) - position(b))) {
    if (operation.name in SCENARIOS)
      test(`${operation.name}: its example works`, () => runScenario(gateway, operation));
    test(`${operation.name}: only those who may call it can`, () => checkAccess(operation));
    // Requests are validated before the auth mode matters. `npm run test:slow` sends these.
    if (auth === 'oauth2' && process.env.IN_FULL) {
      test(`${operation.name}: generated bad requests are refused`, () =>
        sendBadRequests(gateway, operation, bystander.handle));
    }
  }
  describe('/transact routes', () => routingSuite(gateway));
  describe('on top of Sila,', () => rulesSuite(gateway));
});
