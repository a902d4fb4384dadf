import { beforeAll, describe, expect, test } from 'vitest';
import { omit } from '../../../../shared/base/json/fields.ts';
import { registered, verify } from '../../../functions/arrange.ts';
import { AUTH_MODES, useGateway } from '../../../support/gateway.ts';
import { business, person, plaidLink, uniqueName } from '../../../support/people.ts';
import { accept, invite, share } from '../../../support/sharing.ts';

describe.each(AUTH_MODES)('a business of several people, under %s,', (auth) => {
  const gateway = useGateway({ settings: { auth } });
  const firm = uniqueName('firm');
  const asFirm = { header: { user_handle: firm } };
  const as = ({ handle }) => ({ user_handle: handle, business_handle: firm });
  let ada;
  let ben;
  let cy;

  beforeAll(async () => {
    ada = await registered(gateway, { entity: { first_name: 'Ada', last_name: 'Founder', birthdate: '1980-01-31' } });
    [ben, cy] = [await registered(gateway), await registered(gateway)];
    await ada.must('register', business(firm));
  });

  async function expectRefused(caller, operation, body) {
    const before = gateway.silaCalls(`/${operation}`).length;
    const reply = await caller.sila(operation, body);
    expect([reply.status, reply.body.error_code], JSON.stringify(body)).toEqual([403, 'GATEWAY_FORBIDDEN']);
    expect(gateway.silaCalls(`/${operation}`)).toHaveLength(before);
  }

  test('is certified and pays from its wallet, with no service', async () => {
    await ada.must('link_business_member', { header: as(ada), role: 'administrator' });
    await ada.must('link_business_member', { header: as(ada), role: 'controlling_officer' });
    const stake = { role: 'beneficial_owner', ownership_stake: 40 };
    await expectRefused(ada, 'link_business_member', { header: as(ada), member_handle: ben.handle, ...stake });
    await expectRefused(ben, 'link_business_member', { header: as(ben), ...stake });

    expect((await accept(ben, await invite(ada, firm, 'full'))).body).toMatchObject({ handle: firm, access: 'full' });
    await share(ada, firm, cy);
    await ada.must('link_business_member', { header: as(ada), member_handle: ben.handle, ...stake });
    await cy.must('link_business_member', { header: as(cy), ...stake });
    await verify(gateway, ada, asFirm.header);

    for (const { header, handle } of [ben, cy]) {
      const [{ certification_token }] = (await ada.must('get_entity', { header })).memberships;
      await ada.must('certify_beneficial_owner', { header: as(ada), member_handle: handle, certification_token });
    }
    await ada.must('certify_business', { header: as(ada) });

    await ada.must('link_account', { ...asFirm, ...plaidLink() });
    await ada.must('issue_sila', { ...asFirm, amount: 5000 });
    gateway.skip(2000);
    await ben.must('transfer_sila', { ...asFirm, amount: 1200, destination_handle: cy.handle });
    gateway.skip(2000);
    expect([firm, cy.handle].map((handle) => gateway.sila.entity(handle).wallets[0].balance)).toEqual([3800, 1200]);
  });

  test("shows the owner only a member's roles in that business", async () => {
    const other = uniqueName('firm');
    await ben.must('register', business(other));
    await ben.must('link_business_member', {
      header: { ...ben.header, business_handle: other },
      role: 'administrator',
    });

    const shown = await ada.must('get_entity', { header: ben.header });
    const envelope = ['success', 'status', 'reference', 'sila_reference_id', 'response_time_ms'];
    expect(omit(shown, ...envelope, 'memberships')).toEqual({
      user_handle: ben.handle,
      entity_type: 'individual',
      ...{ entity: {}, addresses: [], identities: [], emails: [], phones: [] },
    });
    expect(shown.memberships.map(({ business_handle }) => business_handle)).toEqual([firm]);
    await expectRefused(ada, 'get_entity', { header: ada.header, user_handle: ben.handle });
    await expectRefused(ben, 'get_entity', { header: cy.header });
    await expectRefused(ben, 'get_entity', { header: ada.header });
  });

  test('shows a member nobody else in it', async () => {
    await ada.must('transfer_sila', {
      ...asFirm,
      amount: 1,
      destination_handle: ada.handle,
      descriptor: `To ${ada.handle}.`,
    });
    for (const operation of ['get_entity', 'check_kyc', 'get_transactions']) {
      const shown = JSON.stringify(await ben.must(operation, asFirm));
      expect(JSON.stringify(await ada.must(operation, asFirm))).toContain(`"${ada.handle}"`);
      for (const secret of [ada.handle, cy.handle, 'Founder']) expect(shown, operation).not.toContain(secret);
    }
    expect((await ben.must('check_kyc', asFirm)).members).toMatchObject([{ user_handle: ben.handle }]);
    const listed = async (user) => (await user.get(`/v1/handles/${firm}/members`)).body.members;
    expect(await listed(cy)).toEqual([{ member_handle: cy.handle, access: 'none', joined_at: expect.any(String) }]);
    expect((await listed(ada)).map(({ member_handle }) => member_handle)).toEqual([ben.handle, cy.handle]);
  });

  test('shows a member who starts its verification no id of anybody else', async () => {
    const [fresh, officer] = [uniqueName('firm'), uniqueName('officer')];
    await ada.must('register', business(fresh));
    await gateway.service.must('register', person(officer));
    for (const role of ['administrator', 'controlling_officer']) {
      await gateway.service.must('link_business_member', {
        header: { user_handle: officer, business_handle: fresh },
        role,
      });
    }
    await share(ada, fresh, ben, 'full');
    const started = await ben.must(auth === 'ecdsa' ? 'kyc' : 'request_kyc', { header: { user_handle: fresh } });
    expect(JSON.stringify(started)).toContain(fresh);
    expect(JSON.stringify(started)).not.toContain(officer);
  });

  test('keeps its administration from a member with full access', async () => {
    const officer = { role: 'controlling_officer' };
    const { business_roles } = await ben.must('get_business_roles');
    const role_uuid = business_roles.find(({ name }) => name === 'administrator').uuid;
    for (const body of [
      { header: as(ben), role: 'administrator' },
      { header: as(ben), role_uuid },
      { header: as(ben), role_uuid, ...officer },
      { header: { business_handle: firm }, role: 'administrator' },
      { header: as(ben), member_handle: cy.handle, ...officer },
      { header: as(ada), member_handle: ben.handle, ...officer },
      { header: as(cy), ...officer },
      { header: as({ handle: firm }), member_handle: ben.handle, ...officer },
    ]) {
      await expectRefused(ben, 'link_business_member', body);
    }
    await expectRefused(ben, 'unlink_business_member', { header: as(ada), role: 'administrator' });
    await expectRefused(ben, 'unlink_business_member', { header: as(cy), role: 'beneficial_owner' });
    await expectRefused(ben, 'certify_business', { header: as(ben) });
    await expectRefused(ben, 'certify_beneficial_owner', {
      header: as(ben),
      member_handle: ben.handle,
      certification_token: 'x',
    });
    expect((await ben.post(`/v1/handles/${firm}/invitations`, { access: 'none' })).status).toBe(403);
    expect((await ben.send('DELETE', `/v1/handles/${firm}/members/${cy.handle}`)).status).toBe(403);
  });

  test("lets the owner do nothing else as a member, nor spend the member's keys", async () => {
    await ada.must('link_business_member', { header: as(ben), role: 'administrator' }, { key: 'rent' });
    await expectRefused(ada, 'link_business_member', {
      header: as(ben),
      member_handle: cy.handle,
      role: 'administrator',
    });
    await expectRefused(ada, 'link_business_member', {
      header: as(ben),
      member_handle: ada.handle,
      role: 'administrator',
    });
    await expectRefused(ada, 'certify_business', { header: as(ben) });
    await expectRefused(ada, 'certify_beneficial_owner', {
      header: as(ben),
      member_handle: ben.handle,
      certification_token: 'x',
    });
    const elsewhere = uniqueName('firm');
    await ada.must('register', business(elsewhere));
    await expectRefused(ada, 'link_business_member', {
      header: { ...ben.header, business_handle: elsewhere },
      role: 'administrator',
    });
    await ben.must('add/email', { header: ben.header, email: 'ben@example.com' }, { key: 'rent' });
  });

  test('lets either side unlink a member, until the membership ends', async () => {
    await ada.must('unlink_business_member', { header: as(ben), role: 'administrator' });
    await cy.must('unlink_business_member', { header: as(cy), role: 'beneficial_owner' });
    expect((await ben.send('DELETE', `/v1/handles/${firm}/members/${ben.handle}`)).status).toBe(200);
    for (const user of [ada, ben]) {
      await expectRefused(user, 'unlink_business_member', { header: as(ben), role: 'beneficial_owner' });
    }
    // He is still a member of another of her businesses, where he has no role.
    expect((await ada.must('get_entity', { header: ben.header })).memberships).toEqual([]);
    expect((await ada.send('DELETE', `/v1/handles/${firm}/members/${cy.handle}`)).status).toBe(200);
    await expectRefused(ada, 'get_entity', { header: cy.header });
  });
});
