if exists('b:current_syntax')
  finish
endif

" Where two matches start together, the later one wins.
" Generated: keywords
syntax match honeybadgerKeyword /\v<(catch|else|for|fun|if|not|then|try|while)>/
" Generated: constants
syntax match honeybadgerConstant /\v<(Unit|false|true)>/
" Generated: built-ins
syntax match honeybadgerBuiltin /\v<(Arr|Bool|Except|Float|Int|Record|String|Top|len|print|readline)>/
syntax match honeybadgerNumber /\v\.\d+|<\d+%(\.\d*)?/
syntax match honeybadgerOperator /[-+*/|&<>=!~]/
syntax region honeybadgerString start=/"/ end=/"/
syntax match honeybadgerComment /\/\/.*\|\%^#!.*/ contains=@Spell

" A string may span any number of lines.
syntax sync fromstart

highlight default link honeybadgerKeyword Keyword
highlight default link honeybadgerConstant Boolean
highlight default link honeybadgerBuiltin Function
highlight default link honeybadgerNumber Number
highlight default link honeybadgerOperator Operator
highlight default link honeybadgerString String
highlight default link honeybadgerComment Comment

let b:current_syntax = 'honeybadger'
