format: jb-book
root: book/index
parts:
  - caption: Course
    chapters:
      - file: book/primer
      - file: book/springs
      - file: book/settlement
      - file: book/pipe
      - file: book/uplift
      - file: book/lateral
      - file: book/loadtest
      - file: book/capstone
  - caption: Tools
    chapters:
      - file: book/workbench
      - file: book/teaching
  - caption: Reference
    chapters:
      - file: book/formulas
      - file: book/notation
      - file: book/glossary
      - file: book/ledgers
      - file: book/api
      - file: book/bibliography
