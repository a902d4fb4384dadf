import { okBody } from '../../../support/disbursements.ts';
import { deliver, readFeed } from '../../../support/events.ts';
import { useGateway } from '../../../support/gateway.ts';
import { eventsAbout, prepareForRisk } from '../../../support/risk.ts';

export function useReturns(settings) {
  const gateway = useGateway({ settings });
  prepareForRisk(gateway);
  const settled = async (payment) => {
    const { transaction_id } = okBody(await payment);
    gateway.skip(2000);
    return transaction_id;
  };
  /** The bank returns a payment, and Sila's last event about it is delivered. */
  const bounce = async (user, id, code) => {
    gateway.sila.returnAch(id, code);
    okBody(await deliver(gateway, eventsAbout(gateway, user, id).at(-1)));
  };
  const typesIn = async (user) =>
    (await readFeed(user)).events
      .map(({ event_type }) => event_type)
      .filter((type) => !/^(transaction|kyc|account_link)/.test(type));
  return { gateway, settled, bounce, typesIn };
}
