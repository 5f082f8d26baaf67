/** What a collection is like, its sweeps, and the waits on it. */
export const UPKEEP = `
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

-- Finishes a step of what long removals have left, and says whether there is more.
local function tidy(c)
  local gone = {}
  for _, key in ipairs(call('LRANGE', c.g, 0, CHUNK - 1)) do
    if call('HEXISTS', c.r, key) == 0 then gone[#gone + 1] = key end
  end
  if #gone > 0 then call('ZREM', c.k, unpack(gone)) end
  call('LTRIM', c.g, CHUNK, -1)
  return call('EXISTS', c.g) == 1
end

-- How many expired keys it has removed, and the time until there is more to do, if there will be.
function ops.sweep(index)
  local c = collection(index)
  local removed = sweep(c, (take(1)))
  if call('EXISTS', c.g) == 1 and tidy(c) then return {removed, 0} end
  local first = call('ZRANGE', c.x, '0', '0', 'WITHSCORES')[2]
  return {removed, first and math.max(0, math.min(first - now(), 2 ^ 31)) or false}
end
`;
