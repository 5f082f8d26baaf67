/**
 * The reads of collections. A range is found by its ranks, so nothing costs more for what it skips.
 * A few expired keys are allowed for in the ranks. Many are swept first, over as many runs as it takes.
 */
export const QUERIES = `
local FEW_EXPIRED, NONE = 32, {}
local swept = 0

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

local function admits(q, record)
  if not live(record) then return false end
  local score = parse(record)
  if q.filter == '2' then return not score end
  if q.filter ~= '1' then return true end
  return score and (q.scores == '' or not (above(q.scores, score) or above(score, q.scores:sub(17))))
end

-- Looks at keys one by one, and gives the members of a query with their records. If stop says so
-- before the end, it also gives the member to go on from.
local function walk(c, q, stop)
  local byScore, found, records, skipped, bytes = q.filter == '0', {}, {}, 0, 0
  if q.limit == 0 or (q.filter == '2' and call('HLEN', c.r) == call('ZCARD', c.s)) then
    return found, records, false
  end
  while true do
    local some = byBounds(byScore and c.s or c.k, q, 256)
    for _, member in ipairs(some) do
      local record = call('HGET', c.r, byScore and member:sub(17) or member)
      local wanted = admits(q, record)
      if wanted and q.offset == 0 then
        found[#found + 1], records[#found + 1], bytes = member, q.withRecords and record, bytes + #record
      else
        skipped, q.offset = skipped + 1, q.offset - (wanted and 1 or 0)
      end
      if #found == q.limit or stop(#found, skipped, bytes) then return found, records, member end
    end
    if #some < 256 then return found, records, false end
    q[q.reverse and 'high' or 'low'] = '(' .. some[256]
  end
end

-- Turns members of the index of scores into their keys, and gives their records.
local function recordsOf(c, found)
  for at = 1, #found do found[at] = found[at]:sub(17) end
  if #found <= CHUNK then return #found == 0 and {} or call('HMGET', c.r, unpack(found)) end
  local records = {}
  for at = 1, #found do records[at] = call('HGET', c.r, found[at]) end
  return records
end

function ops.get(index)
  local count = tonumber((take(1)))
  cursor = cursor + count
  local c, records = typed(index), {}
  for at = 1, count do records[at] = live(call('HGET', c.r, ARGV[cursor - count + at - 1])) end
  return records
end

function ops.keys(index)
  local q, c = takeQuery(), typed(index)
  return members(c, c.s, q)
end

-- Keys by key. If it has had to skip many, the caller goes on with what is left of the offset.
function ops.scan(index)
  local q, c = takeQuery(), typed(index)
  if q.scores == '' and call('HLEN', c.r) == call('ZCARD', c.s) then
    return {members(c, c.k, q), false, 0}
  end
  local found, _, last = walk(c, q, function(_, skipped) return skipped >= CHUNK end)
  return {found, last, q.offset}
end

function ops.entries(index)
  local q, c = takeQuery(), typed(index)
  local found = members(c, c.s, q)
  return {found, recordsOf(c, found)}
end

function ops.step(index)
  local q, c = takeQuery(), typed(index)
  q.withRecords = true
  return {walk(c, q, function(found, skipped, bytes) return found + skipped >= 256 or bytes > 1048576 end)}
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

-- -1 for a key with no expiry.
function ops.ttl(index)
  local record = live(call('HGET', collection(index).r, (take(1))))
  local _, expiry = parse(record)
  return record and (expiry and expiry - now() or -1)
end

function ops.size(index) return size(collection(index)) end
function ops.isFloat(index) return isFloat(collection(index)) end

-- The id of the last entry in a stream that writers add to, for as long as somebody asks.
function ops.watch(index)
  local lifetime, w = take(1), collection(index).w
  local last = call('XREVRANGE', w, '+', '-', 'COUNT', '1')[1]
  local id = last and last[1] or call('XADD', w, '*', 'w', '')
  call('PEXPIRE', w, lifetime)
  return id
end
`;
