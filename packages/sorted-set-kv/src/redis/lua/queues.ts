/** The operations on queues. A side is 'L' or 'R'. */
export const QUEUES = `
local function push(queue, side, item)
  local length = call(side .. 'PUSH', queue, item)
  if undo then note(call, side .. 'POP', queue) end
  return length
end

local function pop(queue, side)
  local item = call(side .. 'POP', queue)
  if item and undo then note(call, side .. 'PUSH', queue, item) end
  return item
end

function ops.push(index) return push(KEYS[index], take(2)) end
function ops.pop(index) return pop(KEYS[index], take(1)) end
function ops.length(index) return call('LLEN', KEYS[index]) end
function ops.slice(index) return call('LRANGE', KEYS[index], take(2)) end

function ops.move(index)
  local from, target, to = take(3)
  local source, destination = KEYS[index], KEYS[tonumber(target)]
  local sides = {L = 'LEFT', R = 'RIGHT'}
  local item = call('LMOVE', source, destination, sides[from], sides[to])
  if item and undo then note(call, 'LMOVE', destination, source, sides[to], sides[from]) end
  return item
end

function ops.trim(index)
  local queue, start, stop = KEYS[index], take(2)
  local before = call('LLEN', queue)
  if undo then
    local function absolute(at) return tonumber(at) < 0 and at + before or tonumber(at) end
    for _ = 1, math.min(absolute(start), before) do pop(queue, 'L') end
    for _ = 1, math.min(before - 1 - absolute(stop), before) do pop(queue, 'R') end
  else
    call('LTRIM', queue, start, stop)
  end
  return before - call('LLEN', queue)
end

local function reinsert(queue, item, places)
  table.sort(places)
  local rest, taken = call('LRANGE', queue, places[1], -1), 0
  if places[1] == 0 then call('DEL', queue) else call('LTRIM', queue, 0, places[1] - 1) end
  for at = 0, #rest + #places - 1 do
    if places[taken + 1] == places[1] + at then
      call('RPUSH', queue, item)
      taken = taken + 1
    else
      call('RPUSH', queue, rest[at - taken + 1])
    end
  end
end

-- A count of 0 stands for all.
function ops.removeItems(index)
  local queue, side, count, item = KEYS[index], take(3)
  local places = undo and call('LPOS', queue, item, 'RANK', side == 'L' and 1 or -1, 'COUNT', count)
  local removed = call('LREM', queue, (side == 'L' or count == '0') and count or '-' .. count, item)
  if undo and removed > 0 then note(reinsert, queue, item, places) end
  return removed
end

-- Up to 256 items or about 1 MiB of them. Single items are asked for while they are large.
function ops.items(index)
  local found, bytes, start, count = {}, 0, tonumber((take(1))), 1
  while #found < 256 and bytes < 1048576 do
    local some = call('LRANGE', KEYS[index], start + #found, start + #found + count - 1)
    if #some == 0 then break end
    for _, item in ipairs(some) do
      if bytes < 1048576 then found[#found + 1], bytes = item, bytes + #item end
    end
    count = bytes / #found < 4096 and 64 or 1
  end
  return found
end
`;
