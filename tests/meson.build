test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
})

# GLib's own allocator would hide leaks. A window test loads a library of its own first.
add_test_setup('sanitized', timeout_multiplier: 3, env: {
  'G_SLICE': 'always-malloc',
  'ASAN_OPTIONS': 'verify_asan_link_order=0:allocator_may_return_null=1:exitcode=99',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1:exitcode=99',
})

# Each folder adds its name and its programs: 'folder/test-NAME.c' for each NAME.
core_tests = {}
subdir('support')
subdir('document')
subdir('format')
subdir('analysis')
subdir('check')
subdir('plot')
subdir('sim')
subdir('report')
subdir('corpus')
subdir('fuzz')

foreach folder, names : core_tests
  foreach name : names
    test(name,
      executable('test-@0@-@1@'.format(folder, name), folder / 'test-@0@.c'.format(name),
        dependencies: test_support_dep),
      depends: folder == 'sim' ? test_models : [],
      suite: folder, env: test_env, protocol: 'tap', timeout: 300)
  endforeach
endforeach

# Built in this folder, from where the program that hosts models is found.
subdir('threads')
test('threads',
  executable('test-threads', threads_sources,
    dependencies: test_support_dep, link_args: threads_link_args),
  depends: test_models, suite: 'threads', env: threads_env, protocol: 'tap', timeout: 300)

subdir('cli')
subdir('install')
subdir('bench')
if get_option('window')
  subdir('pages')
  # Built in this folder, from where the AMI host is found.
  access_program = executable('test-pages-access', 'pages/test-access.c', 'pages/audit.c',
    link_with: stage_library, dependencies: [app_dep, test_support_dep])
  if pages_xvfb_run.found()
    test('access', pages_xvfb_run,
      args: ['-n', '190', '-a', '-s', '-screen 0 1280x900x24', access_program],
      depends: [ami_host_program, example_models],
      suite: ['pages', 'long'], env: pages_env, protocol: 'tap', timeout: 600, priority: 100)
  endif
  subdir('window')
  subdir('bench/window')
endif
