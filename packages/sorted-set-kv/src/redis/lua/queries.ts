/**
 * The reads of collections. A range is found by its ranks, so nothing costs more for what it skips.
 * A few expired keys are allowed for in the ranks. Many are swept first, over as many runs as it takes.
 */
export const QUERIES = `
local FEW_EXPIRED, NONE = 32, {}

-- The ranks in an index of its expired keys, in rising order.
local function expired(c, index)
  local first = call('ZRANGE', c.x, '0', '0', 'WITHSCORES')[2]
  if not first or tonumber(first) > now() then return NONE end
  local count = call('ZCOUNT', c.x, 0, now())
  if count > FEW_EXPIRED then
    local removed = sweep(c, math.max(0, CHUNK - swept))
    swept = swept + removed
    if count - removed > FEW_EXPIRED then error('NIF_AGAIN', 0) end
  end
  local ranks = {}
  for _, key in ipairs(call('ZRANGEBYSCORE', c.x, 0, now())) do
    local start = index == c.k and '' or parse(call('HGET', c.r, key))
    if start then ranks[#ranks + 1] = call('ZRANK', index, start .. key) end
  end
  table.sort(ranks)
  return ranks
end

local function rankAmongLive(gone, rank)
  local before = 0
  while gone[before + 1] and gone[before + 1] < rank do before = before + 1 end
  return rank - before
end

local function rankInIndex(gone, rank)
  for _, each in ipairs(gone) do
    if each <= rank then rank = rank + 1 end
  end
  return rank
end

local function takeQuery()
  local filter, low, high, reverse, offset, limit, scores = take(7)
  return {
    filter = filter, low = low, high = high, reverse = reverse == '1',
    offset = tonumber(offset), limit = tonumber(limit), scores = scores,
  }
end

-- The rank among live keys of a query's lowest key, and how many keys it has.
local function window(index, gone, q)
  local below = (q.low:byte(1) == 91 and '(' or '[') .. q.low:sub(2)
  local first = q.low == '-' and 0 or rankAmongLive(gone, call('ZLEXCOUNT', index, '-', below))
  local all = q.high == '+' and call('ZCARD', index) or call('ZLEXCOUNT', index, '-', q.high)
  local past = rankAmongLive(gone, all)
  local count = math.max(0, past - first - q.offset)
  if q.limit >= 0 then count = math.min(count, q.limit) end
  return q.reverse and past - q.offset - count or first + q.offset, count
end

local function byBounds(index, q, limit)
  if q.reverse then return call('ZREVRANGEBYLEX', index, q.high, q.low, 'LIMIT', '0', limit) end
  return call('ZRANGEBYLEX', index, q.low, q.high, 'LIMIT', '0', limit)
end

-- The live members of an index that a query gives.
local function members(c, index, q)
  local gone = expired(c, index)
  if #gone == 0 and q.offset == 0 then return byBounds(index, q, q.limit) end
  local first, count = window(index, gone, q)
  if count == 0 then return {} end
  local from = rankInIndex(gone, first)
  local found = call('ZRANGE', index, from, rankInIndex(gone, first + count - 1))
  for at = #gone, 1, -1 do
    if gone[at] > from and gone[at] < from + #found then table.remove(found, gone[at] - from + 1) end
  end
  for at = 1, q.reverse and count / 2 or 0 do
    found[at], found[count + 1 - at] = found[count + 1 - at], found[at]
  end
  return found
end

local function countOf(c, q)
  local _, count = window(c.s, expired(c, c.s), q)
  return count
end

-- Turns members of the index of scores into their keys, and gives their records.
local function recordsOf(c, found)
  for at = 1, #found do found[at] = found[at]:sub(17) end
  if #found <= CHUNK then return #found == 0 and {} or call('HMGET', c.r, unpack(found)) end
  local records = {}
  for at = 1, #found do records[at] = call('HGET', c.r, found[at]) end
  return records
end

function ops.keys(index)
  local q, c = takeQuery(), typed(index)
  return members(c, c.s, q)
end

function ops.entries(index)
  local q, c = takeQuery(), typed(index)
  local found = members(c, c.s, q)
  return {found, recordsOf(c, found)}
end

function ops.count(index)
  local q = takeQuery()
  return countOf(typed(index), q)
end

function ops.rank(index)
  local key, reverse = take(2)
  local c = typed(index)
  local score = parse(live(call('HGET', c.r, key)))
  if not score then return false end
  local gone = expired(c, c.s)
  local rank = rankAmongLive(gone, call('ZRANK', c.s, score .. key))
  return reverse == '1' and call('ZCARD', c.s) - #gone - 1 - rank or rank
end
`;
