import * as z from 'zod/mini';
import { textAt } from '../../shared/base/json/fields.ts';
import { settings } from '../../shared/base/runtime/settings.ts';
import { HOLDER_NEEDS, tryToRememberLink } from '../../shared/features/instruments/holders.ts';
import { forward, silaOperation } from '../../shared/requests/operations/sila-operation.ts';
import { accountName, accountNumber, routingNumber } from '../../shared/requests/schemas/banking.ts';
import { choice, flag, optional, text, tidiedText } from '../../shared/requests/schemas/fields.ts';
import { atMostOneOf, type Rule } from '../../shared/requests/schemas/objects.ts';
import { silaReply, texts } from '../../shared/requests/schemas/replies.ts';
import { capabilities } from '../../shared/requests/schemas/sila-objects.ts';

const TOKEN_FIELDS = ['provider_token', 'plaid_token', 'public_token'];

const oneWayOfLinking: Rule = (body, report) => {
  const token = TOKEN_FIELDS.find((field) => body[field] !== undefined);
  const numbers = ['account_number', 'routing_number'];
  const given = numbers.filter((field) => body[field] !== undefined);
  if (token !== undefined) {
    for (const field of given) report(field, `cannot go with ${token}: choose one, the token or the account numbers`);
  } else if (given.length === 0) {
    report('provider_token', 'is required, unless account_number and routing_number are given');
  } else {
    for (const field of numbers) if (!given.includes(field)) report(field, `is required with ${given[0]}`);
  }
  if (token === 'provider_token' && body.provider === undefined) report('provider', 'is required with provider_token');
};

const isProcessorToken: Rule = (body, report) => {
  const wantsProcessor = {
    provider_token: (body.provider_token_type ?? 'processor') === 'processor',
    plaid_token: body.plaid_token_type === 'processor',
  };
  for (const [field, wanted] of Object.entries(wantsProcessor)) {
    const kind = /^(public|access|link)-(sandbox|development|production)-/.exec(textAt(body, field) ?? '')?.[1];
    if (wanted && kind) {
      report(
        field,
        `is a Plaid ${kind} token, and must be a processor token ("processor-..."), from Plaid's /processor/token/create`,
      );
    }
  }
};

export default silaOperation({
  name: 'link_account',
  group: 'accounts',
  summary: "Link a bank account, by an aggregator's processor token or, for services, by its numbers",
  callers: 'users',
  handle: 'required',
  signatures: ['app', 'user'],
  effect: 'write',
  body: {
    account_name: optional(accountName()),
    account_type: optional(tidiedText((given) => given.toUpperCase(), text(1, 40))),
    provider: optional(choice(['plaid', 'mx'])),
    provider_token: optional(text(1, 2000)),
    provider_token_type: optional(choice(['processor', 'link', 'legacy'])),
    plaid_token: optional(text(1, 2000)),
    plaid_token_type: optional(choice(['processor', 'link', 'legacy'])),
    selected_account_id: optional(text(1, 200)),
    // Older SDKs send these two for `plaid_token` and `selected_account_id`.
    public_token: optional(text(1, 2000)),
    account_id: optional(text(1, 200)),
    account_number: optional(accountNumber()),
    routing_number: optional(routingNumber()),
    ach_credit_enabled: optional(flag()),
    ach_debit_enabled: optional(flag()),
  },
  rules: [atMostOneOf(...TOKEN_FIELDS), oneWayOfLinking, isProcessorToken],
  serviceFields: { account_number: true },
  ifUnknown: '/get_payment_methods shows whether the account was linked.',
  reply: () =>
    silaReply({
      ...texts('account_name', 'payment_instrument_id', 'provider', 'account_owner_name', 'entity_name'),
      web_debit_verified: z.boolean(),
      match_score: z.number(),
      capabilities: capabilities(),
    }),
  example: {
    body: {
      account_name: 'checking',
      provider: 'plaid',
      provider_token: 'processor-sandbox-0a1b2c3d',
      provider_token_type: 'processor',
    },
  },
  needs: HOLDER_NEEDS,
  async run(call) {
    const outcome = await forward(call);
    // A return gives only the link's id: not whose account is to be blocked, nor how to know it under another link.
    const id = settings().risk ? textAt(outcome.reply?.body, 'payment_instrument_id') : undefined;
    if (outcome.is === 'done' && id !== undefined) await tryToRememberLink(call, call.handle, id);
    return outcome;
  },
});
