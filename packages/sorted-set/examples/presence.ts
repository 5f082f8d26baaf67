// Run with `npx tsx examples/presence.ts`: a client watches four rows of a member list.
import { apply, type Change, MemberList } from './member-list.ts';

const ADMIN = 0;
const MEMBER = 1;

const list = new MemberList();
for (const [id, name] of ['bo', 'cy', 'eli', 'gus', 'ivy', 'zoe'].entries()) {
  list.update({ id, roleRank: MEMBER, name, status: 'online' });
}
const window = { start: 0, end: 4 };
const rows = list.rows(window);

function show(event: string, change: Change): void {
  console.log(event);
  for (const operation of list.operations(change, window)) {
    console.log(`  ${JSON.stringify(operation)}`);
    apply(rows, operation);
  }
  console.log(`  the client shows ${rows.map(({ name }) => name).join(', ')}`);
}

show('The window opens', {});
show('Ángel comes online', list.update({ id: 6, roleRank: MEMBER, name: 'Ángel', status: 'idle' }));
show(
  'eli becomes an admin',
  list.update({ id: 2, roleRank: ADMIN, name: 'eli', status: 'online' }),
);
show('zoe goes offline, out of sight', list.leave(5));
show('bo goes offline', list.leave(0));
