format: jb-book
root: book/index
chapters:
  - file: book/springs
  - file: book/lateral
  - file: book/settlement
  - file: book/pipe
  - file: book/uplift
