// Freezes and blocks. A handle's are in one record, which every write of a user reads along with the handle's owner.
import * as z from 'zod/mini';
import type { Scope } from '../../base/runtime/scope.ts';
import type { ItemKey } from '../../base/storage/layout.ts';
import { RecordStore } from '../../base/storage/record-store.ts';
import { personOfHandle } from '../../requests/ownership/actor.ts';

export const DECISIONS = ['handle_frozen', 'handle_unfrozen', 'account_blocked', 'account_unblocked'] as const;

const decisionSchema = z.object({
  id: z.string(),
  action: z.enum(DECISIONS),
  at: z.number(),
  /** `gateway`, `service:<sub>` or `operator:<name>`. */
  by: z.string(),
  /** Free text, and never for users. */
  reason: z.optional(z.string()),
  blockId: z.optional(z.string()),
  accountId: z.optional(z.string()),
});

/** One link to a bank account. Its fingerprint is absent until Sila has been asked, and empty if Sila shows none. */
const linkShape = { handle: z.string(), accountId: z.string(), fingerprint: z.optional(z.string()) };

const blockSchema = z.object({
  ...linkShape,
  id: z.string(),
  stops: z.enum(['debits', 'all']),
  returnCode: z.string(),
  transactionId: z.string(),
  at: z.number(),
  /** Whose records have a copy. */
  holders: z.array(z.string()),
});

/** A debit that was returned for want of funds, and when it was made. */
const bounceSchema = z.object({ ...linkShape, transactionId: z.string(), madeAt: z.number() });

const restrictionsSchema = z.object({
  freeze: z.optional(decisionSchema),
  blocks: z.array(blockSchema),
  bounces: z.array(bounceSchema),
  /** What returns have lately done here, so that doing it again cannot undo a lift. */
  applied: z.array(z.string()),
  /** An outbox: a change and its decision are one write. */
  unannounced: z.array(decisionSchema),
  queue: z.optional(z.string()),
  due: z.optional(z.number()),
});

export type Decision = z.output<typeof decisionSchema>;
export type Block = z.output<typeof blockSchema>;
export type Bounce = z.output<typeof bounceSchema>;
export type Restrictions = z.output<typeof restrictionsSchema>;

export const NO_RESTRICTIONS: Restrictions = { blocks: [], bounces: [], applied: [], unannounced: [] };

/** By holder: a handle, its owner, or one link to a bank account. */
export const restrictions = new RecordStore('restrictions', restrictionsSchema);

/** By handle and time, and kept for good. */
export const decisions = new RecordStore('decision', decisionSchema);

/** Binds whoever pays into the link, whether or not it is theirs. */
export const holderOfLink = (accountId: string): string => `account:${accountId}`;

export const restrictionsOn = (handle: string): ItemKey => restrictions.key(personOfHandle(handle));

export async function freezeOf(scope: Scope, handle: string): Promise<Decision | undefined> {
  return (await restrictions.getFrom(scope.records, restrictionsOn(handle)))?.value.freeze;
}

export const withoutBlock = (blocks: Block[], { id }: Block): Block[] => blocks.filter((held) => held.id !== id);

export const withHolders = (block: Block, more: string[]): Block => ({
  ...block,
  holders: [...new Set([...block.holders, ...more])],
});

export const onceFor = ({ transactionId }: Block): string => `block ${transactionId}`;

async function restrictionsOfLink({ accountId }: Block): Promise<Restrictions> {
  return (await restrictions.get(restrictions.key(holderOfLink(accountId))))?.value ?? NO_RESTRICTIONS;
}

/** Whether some run has begun to place it. */
export const wasBegun = async (block: Block): Promise<boolean> =>
  (await restrictionsOfLink(block)).applied.includes(onceFor(block));

/** A lift begins with the link's copy, and misses a copy that is written after it. So whoever writes one asks this next. */
export async function wasLifted(block: Block): Promise<boolean> {
  const { applied, blocks } = await restrictionsOfLink(block);
  return applied.includes(onceFor(block)) && !blocks.some(({ id }) => id === block.id);
}

/** For a handle's new owner, whose other handles its blocks then bind. Safe to repeat. */
export async function passBlocksOn(handle: string, owner: string): Promise<void> {
  for (const block of (await restrictions.get(restrictionsOn(handle)))?.value.blocks ?? []) {
    const passed = withHolders(block, [owner]);
    // Every copy names the new one before that exists, so that a lift finds it.
    for (const holder of passed.holders) {
      await restrictions.change(restrictions.key(holder), (current = NO_RESTRICTIONS) => {
        const others = withoutBlock(current.blocks, block);
        const isWanted = holder === owner || others.length < current.blocks.length;
        return isWanted ? { ...current, blocks: [...others, passed] } : undefined;
      });
    }
    if (!(await wasLifted(block))) continue;
    await restrictions.change(
      restrictions.key(owner),
      (current) => current && { ...current, blocks: withoutBlock(current.blocks, block) },
    );
  }
}

/** Oldest first, and each once. */
export async function blocksUnder(scope: Scope, holders: readonly string[]): Promise<Block[]> {
  const keys = holders.map((holder) => restrictions.key(holder));
  await scope.records.prefetch(keys);
  const stored = await Promise.all(keys.map((key) => restrictions.getFrom(scope.records, key)));
  const blocks = stored.flatMap((record) => record?.value.blocks ?? []);
  return [...new Map(blocks.map((block) => [block.id, block])).values()].sort((a, b) => a.at - b.at);
}
