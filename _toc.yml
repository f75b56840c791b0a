format: jb-book
root: book/index
chapters:
  - file: book/springs
  - file: book/lateral
