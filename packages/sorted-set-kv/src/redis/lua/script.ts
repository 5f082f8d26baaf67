// The one script, which runs a group of requests in order. Its text is constant: names reach it as
// KEYS, and keys and values as ARGV. An operation is its name, an index in KEYS, and its arguments.
import { createHash } from 'node:crypto';
import { CHANGES } from './changes.ts';
import { QUERIES } from './queries.ts';
import { QUEUES } from './queues.ts';
import { RECORDS } from './records.ts';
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

export const SCRIPT: string = RECORDS + QUERIES + CHANGES + QUEUES + WHOLE + MAIN;
export const SCRIPT_HASH: string = createHash('sha1').update(SCRIPT).digest('hex');
