core_sources += files(
  'block.c',
  'cell-help.c',
  'draft-mapping.c',
  'draft.c',
  'exchange.c',
  'extract.c',
  'import-apply.c',
  'import-headings.c',
  'import.c',
  'mentions.c',
  'rename.c',
  'step-edit.c',
)
