title: Pile Foundations You Can Run
author: the pilelib contributors
copyright: "2026"
logo: tools/static/logo.svg
only_build_toc_files: true
exclude_patterns: [".*", _build, build, docs, pilelib, tests, tools]

execute:
  execute_notebooks: cache
  timeout: 300
  stderr_output: error

parse:
  myst_enable_extensions: [dollarmath]

html:
  home_page_in_navbar: true
  favicon: tools/static/logo.svg

sphinx:
  extra_extensions: [sphinx.ext.githubpages]  # or Jekyll would hide _static
  local_extensions:
    book_site: tools
  config:
    myst_heading_anchors: 3
    nb_execution_raise_on_error: true
    nb_execution_show_tb: true
    nb_merge_streams: true
    nb_ipywidgets_js: {}  # the explorers need no widget manager, which would come from a CDN
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    html_use_index: false  # book/subjects.md is the index
    templates_path: [tools/templates]
    html_context:
      default_mode: auto
    html_theme_options:
      navbar_persistent: []  # or there are two search boxes
      use_download_button: true
      use_fullscreen_button: false  # each explorer has its own
      logo: {text: Pile Foundations You Can Run, alt_text: ""}
      footer_content_items: [edition.html]
