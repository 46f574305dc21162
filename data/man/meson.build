# The commands and options in a page are those that its program's --help prints.
manual_pages = []
if meson.can_run_host_binaries()
  make_page = find_program('make-page.py')
  foreach program : get_option('window') ? [ibiscope_cli, ibiscope_app] : [ibiscope_cli]
    manual_pages += custom_target(
      input: program.name() + '.man',
      output: program.name() + '.1',
      command: [make_page, '@INPUT@', '@OUTPUT@', meson.project_version(),
                get_option('prefix') / examples_dir, program],
      install: true, install_dir: get_option('mandir') / 'man1')
  endforeach
endif
