export const LIMITS = [
  { of: 'debits', days: 1, cents: 1_000_000 },
  { of: 'payments', days: 1, cents: 5_000_000 },
];

const risk = { returns: 'act', require: ['ach_debit'], limits: LIMITS };
const disbursements = { mode: 'net_debit' };

/** Between them, each auth mode meets each disbursement mode, and each of those runs with and without `risk`. */
export const STAGES = {
  'oauth2-ach': {},
  'ecdsa-ach-risk': { auth: 'ecdsa', walletKeys: 'table', risk },
  'ecdsa-net': { auth: 'ecdsa', disbursements },
  'oauth2-net-risk': { disbursements, risk },
};

const names = Object.keys(STAGES);
const middle = Math.ceil(names.length / 2);

/** Each half has a process, because one thread cannot serve the stand-ins fast enough for two cores. They take about as long. */
export const HALVES = [names.slice(0, middle), names.slice(middle)];
