local text = ""
for _ = 1, 200 do text = text .. "the quick brown fox " end
local counts = {}
for _ = 1, 400 do
  for i = 1, #text do
    local c = text:sub(i, i)
    counts[c] = (counts[c] or 0) + 1
  end
end
print(counts.o)
