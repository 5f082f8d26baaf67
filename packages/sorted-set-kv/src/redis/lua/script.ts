// The script that runs a group of requests in order. Its parts are constant: names reach it as
// KEYS, and keys and values as ARGV. An operation is its name, an index in KEYS, and its arguments.
import { createHash } from 'node:crypto';
import { CHANGES } from './changes.ts';
import { PLAIN } from './plain.ts';
import { QUERIES } from './queries.ts';
import { QUEUES } from './queues.ts';
import { RECORDS } from './records.ts';
import { REMOVALS } from './removals.ts';
import { UPKEEP } from './upkeep.ts';
import { WALKS } from './walks.ts';
import { WHOLE } from './whole.ts';

/** Starts a reply that is the text of an error. MessagePack never uses this byte. */
export const FAILED = 0xc1;

const MAIN = `
local function operate()
  local op, index = take(2)
  return ops[op](tonumber(index))
end

local batchEnd
function ops.batch(length)
  batchEnd = cursor + 1 + length
  undo, position = take(1) == '1' and {}, 0
  local results = {}
  while cursor < batchEnd do
    results[position + 1] = operate()
    position = position + 1
  end
  return results
end

-- It may stop early, and the client then sends the rest again.
local replies, bytes = {}, 0
while cursor <= #ARGV and bytes < 8388608 do
  local ok, result = pcall(operate)
  local steps, reply = undo
  cursor, batchEnd, undo = batchEnd or cursor, nil, nil
  if ok then
    reply = cmsgpack.pack(result)
  else
    for at = steps and #steps or 0, 1, -1 do
      local step = steps[at]
      step[2](unpack(step, 3, step[1] + 1))
    end
    reply = string.char(${FAILED}) .. (type(result) == 'table' and result.err or result)
  end
  replies[#replies + 1], bytes = reply, bytes + #reply
  if not ok and (reply:find('^.NIF_AGAIN') or reply:find('READONLY You')) then break end
end
settle()
return cmsgpack.pack(swept, replies)
`;

/** Each part, followed by the earlier parts that it calls. */
const PARTS = [
  [PLAIN],
  [QUERIES],
  [CHANGES],
  [WALKS, QUERIES],
  [REMOVALS, QUERIES, CHANGES],
  [QUEUES],
  [UPKEEP],
  [WHOLE],
];

const bitOf = (part: string): number => 1 << PARTS.findIndex(([first]) => first === part);

/** For each operation, a bit for each part that it needs. */
export const NEEDS: ReadonlyMap<string, number> = new Map(
  PARTS.flatMap((parts) => {
    const bits = parts.reduce((all, part) => all | bitOf(part), 0);
    return Array.from(parts[0].matchAll(/^function ops\.(\w+)/gm), ([, op]) => [op, bits] as const);
  }),
);

export interface Script {
  text: string;
  hash: string;
}

const scripts = new Map<number, Script>();

/** Lua makes every function of a script anew for each run, so a group gets only the parts that it needs. */
export function scriptWith(needs: number): Script {
  let script = scripts.get(needs);
  if (script === undefined) {
    const parts = PARTS.map(([part]) => (needs & bitOf(part) ? part : ''));
    const text = RECORDS + parts.join('') + MAIN;
    script = { text, hash: createHash('sha1').update(text).digest('hex') };
    scripts.set(needs, script);
  }
  return script;
}
