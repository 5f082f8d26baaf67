// The Lua that makes each operation atomic. These texts are constant: names reach them as KEYS, and
// keys and values as ARGV. A collection is the index in KEYS of the first of its four keys.
//
// Lua's numbers are doubles, so a score stays 16 hexadecimal digits and is compared in two halves.

const PARSE = `
local call = redis.call

-- The score and the expiry of a record, and where its value starts.
local function parse(record)
  if not record then return end
  local flags, at, score, expiry = record:byte(1) - 48, 2
  if flags % 4 >= 2 then score, at = record:sub(at, at + 15), at + 16 end
  if flags >= 4 then expiry, at = record:sub(at, at + 15), at + 16 end
  return score, expiry, flags % 2 == 1 and at
end
`;

const RECORDS = `${PARSE}
local time
local function now()
  if not time then
    local clock = call('TIME')
    time = clock[1] * 1000 + math.floor(clock[2] / 1000)
  end
  return time
end

local function live(record)
  local _, expiry = parse(record)
  return not (expiry and tonumber(expiry) <= now()) and record
end

local function halves(score)
  return tonumber(score:sub(1, 8), 16), tonumber(score:sub(9, 16), 16)
end

local function above(a, b)
  local aHigh, aLow = halves(a)
  local bHigh, bLow = halves(b)
  return aHigh > bHigh or (aHigh == bHigh and aLow > bLow)
end
`;

const QUERIES = `${RECORDS}
local function anyExpired(c)
  return call('EXISTS', KEYS[c + 3]) == 1 and call('ZCOUNT', KEYS[c + 3], 0, now()) > 0
end

-- The members of the index that the query at ARGV[a] gives. With a budget, it stops after looking
-- at that many, and also gives the last that it looked at.
local function query(c, a, budget)
  local filter, from, to, reverse, offset, limit, scores = unpack(ARGV, a, a + 6)
  local index = KEYS[filter == '0' and c + 1 or c + 2]
  local command = reverse == '1' and 'ZREVRANGEBYLEX' or 'ZRANGEBYLEX'
  if filter == '0' and not budget and not anyExpired(c) then
    return call(command, index, from, to, 'LIMIT', offset, limit)
  end
  local found = {}
  offset, limit = tonumber(offset), tonumber(limit)
  if limit == 0 or (filter == '2' and call('HLEN', KEYS[c]) == call('ZCARD', KEYS[c + 1])) then
    return found
  end
  local step = budget or 128
  while true do
    local members = call(command, index, from, to, 'LIMIT', 0, step)
    for _, member in ipairs(members) do
      local wanted
      if filter == '0' then
        local expiry = call('ZSCORE', KEYS[c + 3], member:sub(17))
        wanted = not expiry or tonumber(expiry) > now()
      else
        local record = call('HGET', KEYS[c], member)
        local score = parse(record)
        wanted = live(record) and (filter == '3' or (filter == '2' and not score) or
          (filter == '1' and score and not above(scores, score) and not above(score, scores:sub(17))))
      end
      if wanted and offset > 0 then
        offset = offset - 1
      elseif wanted then
        found[#found + 1] = member
        if #found == limit then return found, member end
      end
    end
    if #members < step then return found end
    if budget then return found, members[step] end
    from = '(' .. members[step]
  end
end
`;

const CHANGES = `
-- The one place where a record changes. Swapping old and new undoes it.
local function replace(c, key, old, new)
  if new then
    call('HSET', KEYS[c], key, new)
    if not old then call('ZADD', KEYS[c + 2], '0', key) end
  elseif old then
    call('HDEL', KEYS[c], key)
    call('ZREM', KEYS[c + 2], key)
  end
  local oldScore, oldExpiry = parse(old)
  local score, expiry = parse(new)
  if oldScore ~= score then
    if oldScore then call('ZREM', KEYS[c + 1], oldScore .. key) end
    if score then call('ZADD', KEYS[c + 1], '0', score .. key) end
  end
  if expiry then
    call('ZADD', KEYS[c + 3], expiry, key)
  elseif oldExpiry then
    call('ZREM', KEYS[c + 3], key)
  end
end
`;

/** Operations on single keys and items, all or none. Each takes six arguments. */
const write = `${RECORDS}${CHANGES}
local function build(score, expiry, value)
  if not (score or value) then return false end
  local flags = (value and 1 or 0) + (score and 2 or 0) + (expiry and 4 or 0)
  return string.char(48 + flags) .. (score or '') .. (expiry or '') .. (value or '')
end

local results, undo = {}, {}
for a = 1, #ARGV, 6 do
  -- An operation's name may be followed by letters: g for only if greater, v for a value.
  local op, c, key, score, extra, value = unpack(ARGV, a, a + 5)
  local kind, result = op:sub(1, 1)
  c = tonumber(c)
  if kind == '>' then
    result = call(key .. 'PUSH', KEYS[c], value)
    undo[#undo + 1] = {call, key .. 'POP', KEYS[c]}
  elseif kind == '<' then
    result = call(key .. 'POP', KEYS[c])
    if result then undo[#undo + 1] = {call, key .. 'PUSH', KEYS[c], result} end
  else
    local old = call('HGET', KEYS[c], key)
    local current = live(old)
    local oldScore, expiry, at = parse(current)
    local new, accepted = false, true
    score = score ~= '' and score
    if kind == 'A' then
      accepted = not (oldScore and op:find('g')) or above(score or 'ffffffffffffffff', oldScore)
      -- A time to live is marked by its plus sign.
      expiry = extra ~= '' and string.format('%016.0f', extra + (extra:byte(1) == 43 and now() or 0))
      new = build(score, expiry, op:find('v') and value)
    elseif kind == 'S' then
      accepted = current and (not (score and oldScore and op:find('g')) or above(score, oldScore))
      new = build(score, expiry, at and current:sub(at))
    elseif kind == 'D' then
      result = current and 1 or 0
    else
      local sign = kind == '-' and -1 or 1
      local high, low = halves(oldScore or '0000000000000000')
      local byHigh, byLow = halves(score)
      low = low + sign * byLow
      high = high + sign * byHigh + math.floor(low / 4294967296)
      result = high >= 0 and high < 4294967296 and string.format('%08x%08x', high, low % 4294967296)
      if not result or above(result, extra) then
        for step = #undo, 1, -1 do undo[step][1](unpack(undo[step], 2)) end
        return redis.error_reply('NIF_SUM ' .. extra)
      end
      new = build(result, expiry, at and current:sub(at))
    end
    if accepted then
      replace(c, key, old, new)
      undo[#undo + 1] = {replace, c, key, new, old}
    end
    result = result or (accepted and 1 or 0)
  end
  results[#results + 1] = result
end
return results`;

/** The commonest write, with little to set up: keys, each followed by its new record. */
const put = `${PARSE}${CHANGES}
for a = 1, #ARGV, 2 do replace(1, ARGV[a], call('HGET', KEYS[1], ARGV[a]), ARGV[a + 1]) end`;

/** Removes the keys of a query. Given a ceiling for their scores, it returns them with their records. */
const removeRange = `${QUERIES}${CHANGES}
local members, ceiling, taken = query(1, 2), ARGV[1] ~= '' and ARGV[1], {}
for _, member in ipairs(ceiling and members or {}) do
  if above(member, ceiling) then return redis.error_reply('NIF_SCORE ' .. member:sub(1, 16)) end
end
for index, member in ipairs(members) do
  local key = member:sub(17)
  local record = call('HGET', KEYS[1], key)
  replace(1, key, record, false)
  if ceiling then taken[2 * index - 1], taken[2 * index] = key, record end
end
return ceiling and taken or #members`;

/** Gives how many expired keys it removed and, if any key still has an expiry, the time until the first. */
const sweep = `${RECORDS}${CHANGES}
local keys = call('ZRANGEBYSCORE', KEYS[4], 0, now(), 'LIMIT', 0, ARGV[1])
for _, key in ipairs(keys) do
  replace(1, key, call('HGET', KEYS[1], key), false)
  call('ZREM', KEYS[4], key)
end
local first = call('ZRANGE', KEYS[4], 0, 0, 'WITHSCORES')[2]
return {#keys, first and math.min(first - now(), 2 ^ 31)}`;

const get = `${RECORDS}
local records = {}
for index, key in ipairs(ARGV) do records[index] = live(call('HGET', KEYS[1], key)) end
return records`;

/** One packed string is much quicker for the client to read than a reply for each member. */
const keys = `${QUERIES}
return cmsgpack.pack((query(1, 1)))`;

/** With nothing expired, it leaves the offset and the limit to the client, and says so with a 0. */
const count = `${QUERIES}
if anyExpired(1) then return {1, #query(1, 1)} end
local low, high = ARGV[2], ARGV[3]
if ARGV[4] == '1' then low, high = high, low end
return {0, call('ZLEXCOUNT', KEYS[2], low, high)}`;

const size = `${RECORDS}
return call('HLEN', KEYS[1]) - call('ZCOUNT', KEYS[4], 0, now())`;

/** Where to go on from, and then up to 256 keys or about 1 MiB of them, each with its record. */
const step = `${QUERIES}
local members, last = query(1, 1, 256)
local reply, bytes = {last or false}, 0
for index, member in ipairs(members) do
  local key = ARGV[1] == '0' and member:sub(17) or member
  local record = call('HGET', KEYS[1], key)
  reply[2 * index], reply[2 * index + 1], bytes = key, record, bytes + #record
  if bytes > 1048576 then
    reply[1] = member
    break
  end
end
return reply`;

/** Like `step`, for a queue. Single items are asked for while they are large. */
const items = `
local found, bytes, start, count = {}, 0, tonumber(ARGV[1]), 1
while #found < 256 and bytes < 1048576 do
  local some = redis.call('LRANGE', KEYS[1], start + #found, start + #found + count - 1)
  if #some == 0 then break end
  for _, item in ipairs(some) do
    if bytes < 1048576 then found[#found + 1], bytes = item, bytes + #item end
  end
  count = bytes / #found < 4096 and 64 or 1
end
return found`;

/** The keys that match the pattern in ARGV[1], or without one, those that were declared. */
const MATCHES = `
local matches = ARGV[1] == '' and KEYS or redis.call('KEYS', ARGV[1])
`;

const clear = `${MATCHES}
for _, key in ipairs(matches) do redis.call('UNLINK', key) end`;

/** Copies each key to its name and a suffix, for a limited time. Gives those that it copied. */
const copy = `${MATCHES}
local copied = {}
for _, key in ipairs(matches) do
  if redis.call('COPY', key, key .. ARGV[2]) == 1 then
    redis.call('PEXPIRE', key .. ARGV[2], ARGV[3])
    copied[#copied + 1] = key
  end
end
return copied`;

export const scripts = {
  write,
  put,
  removeRange,
  sweep,
  get,
  keys,
  count,
  size,
  step,
  items,
  clear,
  copy,
};
export type Script = keyof typeof scripts;
