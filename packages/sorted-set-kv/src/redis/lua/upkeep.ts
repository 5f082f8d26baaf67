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

-- How many expired keys it has removed, and the time until the next if any key still has an expiry.
function ops.sweep(index)
  local c = collection(index)
  local removed = sweep(c, (take(1)))
  local first = call('ZRANGE', c.x, '0', '0', 'WITHSCORES')[2]
  return {removed, first and math.max(0, math.min(first - now(), 2 ^ 31)) or false}
end
`;
