# Listed afresh at each configuration, which adding a source file always causes.
translatable = run_command('sh', '-c',
  'cd "$MESON_SOURCE_ROOT" && { find src ui -name "*.[ch]" -o -name "*.ui"; ' +
  'find data -name "*.in" -o -name "*.gschema.xml"; } | LC_ALL=C sort',
  check: true).stdout().split()

# Without line numbers, the template changes only when a message does.
catalogues = import('i18n').gettext(meson.project_name(), preset: 'glib',
  args: ['--add-location=file'] + translatable)[0]
