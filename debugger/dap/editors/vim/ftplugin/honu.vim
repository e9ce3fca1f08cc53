if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal comments=s1:/*,mb:*,ex:*/,:// commentstring=//\ %s
let b:undo_ftplugin = 'setlocal comments< commentstring<'

" A name may hold $ in one dialect and ? in the other.
if getline(1) =~# '^#honu\s*$'
  setlocal iskeyword+=$
else
  setlocal iskeyword+=?
endif
let b:undo_ftplugin .= ' iskeyword<'
