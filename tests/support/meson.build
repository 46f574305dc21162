# A locale with a decimal comma, whichever locales the machine has.
localedef = find_program('localedef', required: false)
german_locale = meson.current_build_dir() / 'de_DE.UTF-8'
if localedef.found() and not import('fs').is_dir(german_locale)
  run_command(localedef, '-i', 'de_DE', '-f', 'UTF-8', german_locale, check: false)
endif

test_support_dep = declare_dependency(
  link_with: static_library('test-support', 'support.c', dependencies: core_dep),
  include_directories: include_directories('..'),
  dependencies: core_dep,
)
