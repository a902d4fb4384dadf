// A return has one block, with a copy for the link, the handle and its owner. The link's copy is written first and lifted
// first, so it says whose the block is and whether it stands, however runs overlap or fail.

import { newScope, type Scope } from '../../base/runtime/scope.ts';
import { personBehind, personOfHandle } from '../../requests/ownership/actor.ts';
import { decided, type Grounds, liftBlock, restrict } from './decisions.ts';
import {
  type Block,
  type Decision,
  holderOfLink,
  onceFor,
  passBlocksOn,
  wasLifted,
  withHolders,
  withoutBlock,
} from './restrictions.ts';

/** A block that an earlier run gave to the payment's `maker` moves to `found.handle`, and never back. */
export async function placeBlock(scope: Scope, found: Block, maker: string, grounds: Grounds): Promise<void> {
  const standing = await placeOnLink(scope, found, maker);
  if (standing) await copyFromLink(scope, standing, maker, grounds);
  if (!(await wasLifted(found))) return;
  const reason = 'The block was lifted while it was being placed.';
  await liftBlock(scope, withHolders(found, standing?.holders ?? []), { by: grounds.by, reason });
}

async function copyFromLink(scope: Scope, standing: Block, maker: string, grounds: Grounds): Promise<void> {
  const [handle, owner] = [personOfHandle(standing.handle), await personBehind(scope, standing.handle)];
  const block = withHolders(standing, [owner]);
  const copyTo = (holder: string, decision?: Decision): Promise<unknown> =>
    restrict(
      scope,
      holder,
      ({ blocks }) => ({ blocks: [...withoutBlock(blocks, block), block], decision }),
      onceFor(block),
    );
  if (owner !== handle) await copyTo(owner);
  // Before the holder's event, so that the last event about a block that stands is `account_blocked`.
  if (block.handle !== maker) await takeFromMaker(scope, block, { maker, owner, by: grounds.by });
  await copyTo(handle, decided('account_blocked', { ...grounds, blockId: block.id, accountId: block.accountId }));
  // Read afresh: an owner who came before the handle's copy was passed nothing.
  const ownerNow = await personBehind(newScope(scope.endsAt), block.handle);
  if (ownerNow !== owner) await passBlocksOn(block.handle, ownerNow);
}

/** Undefined once the block has been lifted. */
async function placeOnLink(scope: Scope, found: Block, maker: string): Promise<Block | undefined> {
  const link = holderOfLink(found.accountId);
  const among = (blocks: Block[]): Block | undefined => blocks.find(({ id }) => id === found.id);
  const placed = await restrict(scope, link, ({ blocks }) => ({ blocks: [...blocks, found] }), onceFor(found));
  if (found.handle === maker) return among(placed.blocks);
  const moved = await restrict(scope, link, ({ blocks }) => {
    const held = among(blocks);
    // It still names the maker's records, so that a lift finds whatever is left there.
    return held?.handle === maker
      ? { blocks: [...withoutBlock(blocks, held), withHolders(found, held.holders)] }
      : undefined;
  });
  return among(moved.blocks);
}

async function takeFromMaker(
  scope: Scope,
  block: Block,
  { maker, owner, by }: { maker: string; owner: string; by: string },
): Promise<void> {
  if (!block.holders.includes(personOfHandle(maker))) return;
  const reason = "The block has moved to the account's holder.";
  const decision = decided('account_unblocked', { by, reason, blockId: block.id, accountId: block.accountId });
  for (const holder of block.holders.filter((other) => other !== personOfHandle(block.handle))) {
    // Forestalls a slower run that still takes the maker for the holder.
    await restrict(scope, holder, () => ({}), onceFor(block));
    await restrict(scope, holder, ({ blocks }) => {
      if (!blocks.some(({ id, handle }) => id === block.id && handle === maker)) return undefined;
      const announced = holder === personOfHandle(maker) && { decision };
      return { blocks: [...withoutBlock(blocks, block), ...(holder === owner ? [block] : [])], ...announced };
    });
  }
}
