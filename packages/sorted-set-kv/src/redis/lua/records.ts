// Lua's numbers are doubles, so a score stays 16 hexadecimal digits and is compared in two halves.

/** Arguments, records, and the few functions that change a collection's keys on the server. */
export const RECORDS = `
local call, KEYS, ARGV = redis.call, KEYS, ARGV
local ops = {}

local cursor = 1
local function take(count)
  cursor = cursor + count
  return unpack(ARGV, cursor - count, cursor - 1)
end

-- While a batch that may fail is running: how to take back each change, and the operation's index.
local undo, position
local function note(...) undo[#undo + 1] = {select('#', ...), ...} end

-- The expired keys that calls have removed from their way.
local swept = 0

local time
local function now()
  if not time then
    local clock = call('TIME')
    time = clock[1] * 1000 + math.floor(clock[2] / 1000)
  end
  return time
end

-- The score and the expiry of a record, and where its value starts.
local function parse(record)
  if not record then return end
  local flags, at, score, expiry = record:byte(1) - 48, 2
  if flags % 4 >= 2 then score, at = record:sub(at, at + 15), at + 16 end
  if flags >= 4 then expiry, at = record:sub(at, at + 15), at + 16 end
  return score, expiry, flags % 2 == 1 and at
end

local function live(record)
  if not record or record:byte(1) < 52 then return record end
  local _, expiry = parse(record)
  return tonumber(expiry) > now() and record
end

local function halves(score)
  return tonumber(score:sub(1, 8), 16), tonumber(score:sub(9, 16), 16)
end

local function above(a, b)
  local aHigh, aLow = halves(a)
  local bHigh, bLow = halves(b)
  return aHigh > bHigh or (aHigh == bHigh and aLow > bLow)
end

local function size(c)
  return call('HLEN', c.r) - call('ZCOUNT', c.x, 0, now())
end

-- A collection is given as the index in KEYS of its first key, with a minus sign for float scores.
local collections = {}
local function collection(index)
  local at = math.abs(index)
  local c = collections[at]
  if not c then
    c = {r = KEYS[at], s = KEYS[at + 1], k = KEYS[at + 2], x = KEYS[at + 3], f = KEYS[at + 4], g = KEYS[at + 5], w = KEYS[at + 6]}
    collections[at] = c
  end
  return c
end

local function isFloat(c)
  if c.float == nil then
    c.marked = call('EXISTS', c.f) == 1
    c.float = c.marked
  end
  return c.float
end

-- The collection for a caller with one kind of score. Only a live key binds it to the other kind.
local function typed(index)
  local c, float = collection(index), index < 0
  if isFloat(c) ~= float then
    if call('EXISTS', c.r) == 1 then
      if size(c) > 0 then error('NIF_KIND ' .. (float and 'unsigned ' or 'float ') .. c.r, 0) end
      call('UNLINK', c.r, c.s, c.k, c.x)
      c.changed = true
    end
    if undo then note(rawset, c, 'float', c.float) end
    c.float = float
  end
  return c
end

-- Brings the marks of float collections up to date, and wakes those who wait for a score.
local function settle()
  for _, c in pairs(collections) do
    if c.changed and (isFloat(c) or c.marked) then
      if not c.float or call('EXISTS', c.r) == 0 then
        call('DEL', c.f)
      elseif not c.marked then
        call('SET', c.f, 'float')
      end
    end
    if c.scored then redis.pcall('XADD', c.w, 'NOMKSTREAM', 'MAXLEN', '1', '*', 'w', '') end
  end
  collections = {}
end

-- Changes one record. Swapping old and new undoes it.
local function replace(c, key, old, new)
  if new then
    call('HSET', c.r, key, new)
    if not old then call('ZADD', c.k, '0', key) end
  elseif old then
    call('HDEL', c.r, key)
    call('ZREM', c.k, key)
  else
    return
  end
  c.changed = true
  local oldScore, oldExpiry = parse(old)
  local score, expiry = parse(new)
  if oldScore ~= score then
    if oldScore then call('ZREM', c.s, oldScore .. key) end
    if score then
      call('ZADD', c.s, '0', score .. key)
      c.scored = true
    end
  end
  if expiry then
    call('ZADD', c.x, expiry, key)
  elseif oldExpiry then
    call('ZREM', c.x, key)
  end
  if undo then note(replace, c, key, new, old) end
end

-- The most arguments that one command is given.
local CHUNK = 2000

-- Removes up to CHUNK keys from all but the index of scores. Taking them out of the index of keys
-- costs more than all the rest, so that can be left for later: a key there with no record is passed over.
local function discard(c, keys, later)
  call('HDEL', c.r, unpack(keys))
  if later then call('RPUSH', c.g, unpack(keys)) else call('ZREM', c.k, unpack(keys)) end
  if call('EXISTS', c.x) == 1 then call('ZREM', c.x, unpack(keys)) end
  c.changed = true
end

-- Removes up to CHUNK expired keys for good, and counts them.
local function sweep(c, most)
  local keys, members = call('ZRANGEBYSCORE', c.x, 0, now(), 'LIMIT', 0, most), {}
  if #keys == 0 then return 0 end
  for _, key in ipairs(keys) do
    local score = parse(call('HGET', c.r, key))
    if score then members[#members + 1] = score .. key end
  end
  discard(c, keys)
  if #members > 0 then call('ZREM', c.s, unpack(members)) end
  return #keys
end
`;
