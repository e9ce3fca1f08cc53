autocmd BufNewFile,BufRead *.hnb setlocal filetype=honeybadger
autocmd BufNewFile,BufRead *.bud setlocal filetype=bud
autocmd BufNewFile,BufRead *.honu setlocal filetype=honu
autocmd BufNewFile,BufRead *.hbrec setlocal filetype=hbrec
