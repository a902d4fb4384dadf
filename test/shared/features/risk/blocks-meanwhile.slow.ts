// A block has several copies, and a lift or a change of owner may come between any two writes of them.
import { expect, test } from 'vitest';
import { awsError } from '../../../../local/aws/service.ts';
import { MINUTE } from '../../../../shared/base/runtime/time.ts';
import { okBody } from '../../../support/disbursements.ts';
import { blocksOf, customer, debit, verdict } from '../../../support/risk.ts';
import { useReturns } from './use-returns.ts';

const { gateway, settled, bounce, typesIn } = useReturns({ auth: 'oauth2', risk: { returns: 'act' } });

const listed = async (user) => (await blocksOf(gateway, user)).blocks;
const assign = async ({ handle }, { sub }) =>
  okBody(await gateway.service.send('PUT', `/v1/handles/${handle}`, { owner: sub, replace: true }));

async function liftAll(user) {
  for (const { id } of await listed(user)) {
    okBody(await gateway.service.send('DELETE', `/v1/handles/${user.handle}/blocks/${id}`));
  }
}

const copyFor =
  (holder) =>
  ({ body }) =>
    body.includes(`restrictions#${holder}:`) && body.includes('returnCode');

test("a lift before the handle's copy is written stands", async () => {
  const ada = await customer(gateway);
  const id = await settled(debit(ada));
  gateway.aws.faults.add({ on: copyFor('handle'), when: 'before', meanwhile: () => liftAll(ada) });
  await bounce(ada, id, 'R02');
  expect([await listed(ada), await verdict(debit(ada))]).toEqual([[], 'paid']);
  expect(await typesIn(ada)).toEqual(['account_blocked', 'account_unblocked', 'ach_return']);
});

test("an owner who comes before the handle's copy is written is bound, until one lift", async () => {
  const [ada, bob] = [await customer(gateway), await customer(gateway)];
  const id = await settled(debit(ada));
  gateway.aws.faults.add({ on: copyFor('handle'), when: 'before', meanwhile: () => assign(ada, bob) });
  await bounce(ada, id, 'R02');
  expect(await listed(bob)).toMatchObject([{ user_handle: ada.handle }]);
  await liftAll(ada);
  expect(await listed(bob)).toEqual([]);
});

test('a new owner gets no block that is lifted while it is passed on', async () => {
  const [ada, bob] = [await customer(gateway), await customer(gateway)];
  await bounce(ada, await settled(debit(ada)), 'R02');
  gateway.aws.faults.add({ on: copyFor('account'), when: 'before', meanwhile: () => liftAll(ada) });
  await assign(ada, bob);
  expect([await listed(ada), await listed(bob)]).toEqual([[], []]);
});

test('a lift reaches an owner who came after the block was looked up', async () => {
  const [ada, bob] = [await customer(gateway), await customer(gateway)];
  await bounce(ada, await settled(debit(ada)), 'R02');
  const on = ({ headers, body }) => headers['x-amz-target'].endsWith('.GetItem') && body.includes('#account:');
  gateway.aws.faults.add({ on, when: 'before', meanwhile: () => assign(ada, bob) });
  await liftAll(ada);
  expect([await listed(ada), await listed(bob)]).toEqual([[], []]);
});

test("a third bounce's block that was left half written can be lifted, though a fourth has ended the run", async () => {
  const ada = await customer(gateway);
  const ids = [];
  while (ids.length < 4) ids.push(await settled(debit(ada)));
  for (const id of ids.slice(0, 2)) await bounce(ada, id, 'R01');
  const answer = awsError('InternalFailure', 'Injected');
  gateway.aws.faults.add({ on: copyFor('user'), when: 'before', answer });
  await bounce(ada, ids[2], 'R01');
  expect([await listed(ada), await verdict(debit(ada))]).toEqual([[], 'account_blocked']);
  await bounce(ada, ids[3], 'R01');
  gateway.skip(2 * MINUTE);
  okBody(await gateway.runJob('reconcile'));
  await liftAll(ada);
  expect(await verdict(debit(ada))).toBe('paid');
});
