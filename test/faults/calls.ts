// Names the calls that functions make, and counts which of them were struck.

const ID = /[0-9a-f]{8}-[0-9a-f-]{27}/g;
const RECORD_KIND = /"pk":\{"S":"([\w-]+)#|"IndexName":"(\w+)"|":pk":\{"S":"([\w-]+)#/;

/** A call's kind is its function, its operation and, in DynamoDB, the kind of record or the index. */
export function describeCall(service, { method, url, headers, body }) {
  const [caller = 'unknown', invocation] = headers['x-campaign-call']?.split(' ') ?? [];
  const target = headers['x-amz-target']?.replace(/_\d+/, '');
  const isOneKind = target?.startsWith('DynamoDB') && !target.includes('Batch');
  const record = isOneKind ? RECORD_KIND.exec(body.toString())?.slice(1).find(Boolean) : undefined;
  const operation = target ?? `${service} ${method} ${url.pathname.replace(ID, '{id}')}`;
  const kind = `${caller}: ${operation}${record ? ` ${record}` : ''}`;
  return { service, caller, invocation, operation, url, body, kind };
}

/** The ids of what a call is about. */
export const idsIn = ({ url, body }) => `${url} ${body}`.match(ID) ?? [];

/** What a run has struck, over several stages. */
export class Tally {
  /** By kind of call: how many were `made`, and how many `struck`. */
  calls = {};
  faults = {};
  /** By function. */
  kills = {};

  static sum(tallies) {
    const sum = new Tally();
    const add = (totals, counts) => {
      for (const [name, count] of Object.entries(counts)) totals[name] = (totals[name] ?? 0) + count;
    };
    for (const { calls, faults, kills } of tallies) {
      for (const [kind, counts] of Object.entries(calls)) add(sum.call(kind), counts);
      add(sum.faults, faults);
      add(sum.kills, kills);
    }
    return sum;
  }

  call(kind) {
    this.calls[kind] ??= { made: 0, struck: 0 };
    return this.calls[kind];
  }

  fault(name) {
    this.faults[name] = (this.faults[name] ?? 0) + 1;
  }

  kill(name) {
    this.kills[name] = (this.kills[name] ?? 0) + 1;
  }

  get neverStruck() {
    return Object.keys(this.calls)
      .filter((kind) => this.calls[kind].struck === 0)
      .sort();
  }
}
