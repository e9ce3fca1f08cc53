if exists('b:current_syntax')
  finish
endif

" Where two matches start together, the later one wins.
" Generated: keywords of a loop's header
syntax match budLoopWord /\v<(and|as|break|continue|down|else|end|for|function|if|inclusive|loop|not|or|return|step|this|to|until|while|xor)>/ contained
" Generated: keywords
syntax match budKeyword /\v<(and|as|break|continue|else|end|function|if|loop|not|or|return|this|xor)>/
" Generated: constants
syntax match budConstant /\v<(false|true)>/
" Generated: built-ins
syntax match budBuiltin /\v<(print|readline)>/
syntax match budBuiltin /\v\.@1<=\K\k*/
syntax match budType /\v%(<as\s+)@20<=\K\k*/
syntax match budLabel /#\k\+/
syntax match budNumber /\v<\d[0-9_]*%(\.\d[0-9_]*)?/
syntax match budOperator /:=\|!=\|[-+*/|&^<>=~]/
syntax match budEscape /\v\\%(u\{\x+\}|.)/ contained
syntax region budString start=/"/ end=/"/ contains=budEscape
syntax match budComment /\/\/.*/ contains=@Spell
syntax region budLoopHeader matchgroup=budKeyword start=/\<loop\>/ end=/$/ contains=ALLBUT,budEscape

" A string may span any number of lines.
syntax sync fromstart

highlight default link budKeyword Keyword
highlight default link budConstant Boolean
highlight default link budBuiltin Function
highlight default link budNumber Number
highlight default link budOperator Operator
highlight default link budString String
highlight default link budComment Comment
highlight default link budLoopWord Keyword
highlight default link budType Type
highlight default link budLabel Constant
highlight default link budEscape SpecialChar

let b:current_syntax = 'bud'
