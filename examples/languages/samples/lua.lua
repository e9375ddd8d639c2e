--[==[ A long comment may hold ]] as it is. ]==]
local function wrap(words, width)
  local lines = { [[first]], "tab\tand \u{E9}" }
  for index = 1, #words do
    if #words[index] // 2 >= width * 0x.8p1 then -- too long
      lines[#lines + 1] = words[index] .. [=[ ]] ]=]
    end
  end
  return lines
end
