fuzz_args = ['-DSOURCE_ROOT="@0@"'.format(meson.project_source_root())]
fuzz_link_args = ['-Wl,--wrap=ibis_neighbours_locate']
fuzz_stages = static_library('fuzz-stages', 'deliver.c', 'edit.c', 'show.c', 'trial.c',
  c_args: fuzz_args, dependencies: core_dep)
# Each driver is compiled in every build, so that it is linted.
fuzz_drivers = {}
foreach driver : ['libfuzzer', 'replay']
  fuzz_drivers += {driver: static_library('fuzz-' + driver, driver + '.c',
    c_args: fuzz_args, dependencies: core_dep)}
endforeach

foreach name : ['keywords', 'ami', 'auto-map', 'csv']
  program = executable('fuzz-' + name, 'fuzz-@0@.c'.format(name),
    link_whole: [fuzz_stages, fuzz_drivers[get_option('fuzz') ? 'libfuzzer' : 'replay']],
    link_args: fuzz_link_args + (get_option('fuzz') ? ['-fsanitize=fuzzer'] : []),
    dependencies: core_dep)
  if not get_option('fuzz')
    test(name, program, suite: 'fuzz', env: test_env, protocol: 'tap', timeout: 300)
  endif
endforeach
