format: jb-book
root: book/index
parts:
  - caption: Groundwork
    chapters:
      - file: book/primer
      - file: book/capacity
      - file: book/byhand
      - file: book/springs
  - caption: Five papers
    chapters:
      - file: book/settlement
      - file: book/pipe
      - file: book/uplift
      - file: book/lateral
      - file: book/loadtest
  - caption: Towards a design
    chapters:
      - file: book/evidence
      - file: book/building
      - file: book/foundation
      - file: book/limits
      - file: book/capstone
      - file: book/project
      - file: book/workbench
      - file: book/problems
  - caption: Reference
    chapters:
      - file: book/teaching
      - file: book/brief
      - file: book/formulas
      - file: book/notation
      - file: book/glossary
      - file: book/ledgers
      - file: book/api
        sections:
          - file: book/api/pilelib
          - file: book/api/pilelib-units
          - file: book/api/pilelib-borehole
          - file: book/api/pilelib-capacity
          - file: book/api/pilelib-winkler
          - file: book/api/pilelib-settlement
          - file: book/api/pilelib-pipe
          - file: book/api/pilelib-uplift
          - file: book/api/pilelib-lateral
          - file: book/api/pilelib-loadtest
          - file: book/api/pilelib-downdrag
          - file: book/api/pilelib-group
          - file: book/api/pilelib-design
          - file: book/api/pilelib-report
          - file: book/api/pilelib-workbench
          - file: book/api/pilelib-samples
          - file: book/api/pilelib-teaching
      - file: book/bibliography
      - file: book/subjects
      - file: book/about
