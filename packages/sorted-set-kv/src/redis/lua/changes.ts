/** The writes of single keys, and their guard. */
export const CHANGES = `
local function build(score, expiry, value)
  if not (score or value) then return false end
  local flags = (value and 1 or 0) + (score and 2 or 0) + (expiry and 4 or 0)
  return string.char(48 + flags) .. (score or '') .. (expiry or '') .. (value or '')
end

-- The stored record of a key, and then, if it is live, its score, its expiry and its value.
local function lookUp(c, key)
  local old = call('HGET', c.r, key)
  local current = live(old)
  local score, expiry, at = parse(current)
  return old, current, score, expiry, at and current:sub(at)
end

-- A time to live is marked by its plus sign.
local function expiryOf(given, keep, old)
  if old and keep == '1' then return old end
  return given ~= '' and string.format('%016.0f', given + (given:byte(1) == 43 and now() or 0))
end

local function allows(conditions, current, old, new)
  local function has(flag) return bit.band(conditions, flag) ~= 0 end
  if not current then return not has(2) end
  new = new or 'ffffffffffffffff'
  return not has(1) and (not old or ((not has(4) or above(new, old)) and (not has(8) or above(old, new))))
end

function ops.add(index)
  local key, conditions, score, lifetime, keep, hasValue, value = take(7)
  local c = typed(index)
  local old = call('HGET', c.r, key)
  local current = live(old)
  local oldScore, expiry = parse(current)
  score = score ~= '' and score
  if not allows(tonumber(conditions), current, oldScore, score) then return false end
  replace(c, key, old, build(score, expiryOf(lifetime, keep, expiry), hasValue == '1' and value))
  return true
end

function ops.setScore(index)
  local key, conditions, score = take(3)
  local c = typed(index)
  local old, current, oldScore, expiry, value = lookUp(c, key)
  score = score ~= '' and score
  if not current or (score and not allows(tonumber(conditions), current, oldScore, score)) then return false end
  replace(c, key, old, build(score, expiry, value))
  return true
end

-- Between a float and the unsigned integer that sorts as it does.
local function toFloat(image)
  local high, low = halves(image)
  if high < 2 ^ 31 then high, low = 2 ^ 32 - 1 - high, 2 ^ 32 - 1 - low else high = high - 2 ^ 31 end
  return (struct.unpack('>d', struct.pack('>I4I4', high, low)))
end

local function toImage(float)
  if float == 0 then return '8000000000000000' end
  local high, low = struct.unpack('>I4I4', struct.pack('>d', float))
  if float < 0 then high, low = 2 ^ 32 - 1 - high, 2 ^ 32 - 1 - low else high = high + 2 ^ 31 end
  return string.format('%08x%08x', high, low)
end

local function sumOf(c, score, sign, by, ceiling)
  if c.float then
    local sum = (score and toFloat(score) or 0) + toFloat(by)
    if sum ~= sum then error('NIF_NAN', 0) end
    return toImage(sum)
  end
  local high, low = halves(score or '0000000000000000')
  local byHigh, byLow = halves(by)
  low = low + sign * byLow
  high = high + sign * byHigh + math.floor(low / 2 ^ 32)
  local sum = high >= 0 and high < 2 ^ 32 and string.format('%08x%08x', high, low % 2 ^ 32)
  if not sum or above(sum, ceiling) then error('NIF_SUM ' .. ceiling, 0) end
  return sum
end

function ops.increment(index)
  local key, sign, by, ceiling, lifetime, keep = take(6)
  local c = typed(index)
  local old, _, score, expiry, value = lookUp(c, key)
  score = sumOf(c, score, tonumber(sign), by, ceiling)
  replace(c, key, old, build(score, expiryOf(lifetime, keep, expiry), value))
  return score
end

function ops.expire(index)
  local key, lifetime = take(2)
  local c = collection(index)
  local old, current, score, _, value = lookUp(c, key)
  if current then replace(c, key, old, build(score, expiryOf(lifetime), value)) end
  return current and true
end

function ops.remove(index)
  local key, c = take(1), collection(index)
  local old = call('HGET', c.r, key)
  replace(c, key, old, false)
  return live(old) and true
end

local function demand(holds)
  if not holds then error('NIF_GUARD ' .. position, 0) end
  return false
end

-- Each part is expected to be anything (''), absent ('-'), or what follows a '='.
function ops.guard(index)
  local key, exists, score, value = take(4)
  local _, current, foundScore, _, foundValue = lookUp(typed(index), key)
  local function agrees(expected, found) return expected == '' or expected == (found and '=' .. found or '-') end
  return demand(agrees(exists, current and '') and agrees(score, foundScore) and agrees(value, foundValue))
end
`;
