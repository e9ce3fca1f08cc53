if exists('b:current_syntax')
  finish
endif

" Where two matches start together, the later one wins.
syntax match honuOperator /::\|:=\|&&\|[-+*/%^|<>=!]/
if getline(1) =~# '^#honu\s*$'
  syntax iskeyword @,48-57,_,$
  " Generated: #honu keywords
  syntax match honuKeyword /\v<(const|else|function|if|return|var)>/
  " Generated: #honu constants
  syntax match honuConstant /\v<(false|true)>/
  " Generated: #honu built-ins
  syntax match honuBuiltin /\v<(bool|cons|display|empty|first|int|isCons|isEmpty|list|newline|numberToString|obj|provide|real|rest|string|stringToNumber|time|write)>/
  syntax match honuNumber /\v<\d+%(\.\d*)?|\.\d+/
  syntax match honuEscape /\\[ntr"\\]/ contained
  syntax region honuString start=/"/ end=/"/ contains=honuEscape
  syntax match honuComment /\%^#honu/
else
  syntax iskeyword @,48-57,_,?
  " Generated: #lang honu keywords
  syntax match honuKeyword /\v<(binary_operator|cond|do|else|fold|for|fun|function|if|in|macro|operator|pattern|provide|struct|structure|unary_operator|var|when|while)>/
  " Generated: #lang honu constants
  syntax match honuConstant /\v<(false|true)>/
  " Generated: #lang honu built-ins
  syntax match honuBuiltin /\v<(and|append|class|cos|empty|empty[?]|error|filter|first|format|hash_lookup|hash_update|integer|length|map|max|min|mutable_hash|new|not|null|null[?]|number[?]|or|print|printf|readLine|rest|sin|sqr|sqrt|string_append|string_equal|string_length|substring|symbol[?]|symbol_to_string|syntax|to|values|void|where|withSyntax)>/
  syntax match honuNumber /\v<\d+%(\.\d+)?/
  syntax match honuSymbol /['`]\s*\d\@!\k\+/
  syntax region honuString start=/"/ end=/"/
  syntax match honuComment /#.*/ contains=@Spell
endif
" A field is left plain, even if a built-in has its name.
syntax match honuField /\v\.@1<!\.\K\k*/
syntax match honuComment /\/\/.*/ contains=@Spell
syntax region honuBlockComment start=/\/\*/ end=/\*\// contains=honuBlockComment,@Spell

" A string may span any number of lines.
syntax sync fromstart

highlight default link honuKeyword Keyword
highlight default link honuConstant Boolean
highlight default link honuBuiltin Function
highlight default link honuNumber Number
highlight default link honuOperator Operator
highlight default link honuString String
highlight default link honuComment Comment
highlight default link honuBlockComment Comment
highlight default link honuSymbol Constant
highlight default link honuEscape SpecialChar

let b:current_syntax = 'honu'
