local function map(f, list)
  local result = {}
  for i = 1, #list do result[i] = f(list[i]) end
  return result
end
local function filter(f, list)
  local result = {}
  for i = 1, #list do
    if f(list[i]) then result[#result + 1] = list[i] end
  end
  return result
end
local xs = {}
for i = 0, 999 do xs[#xs + 1] = i end
local t = 0
for i = 0, 1499 do
  local products = map(function(x) return x * i end, xs)
  for _, v in ipairs(filter(function(x) return x % 3 == 0 end, products)) do t = t + v end
end
print(t)
