# The distribution's own Python is the one that has pyatspi.
system_python = find_program('/usr/bin/python3', 'python3', required: false, disabler: true)

hold_reads = shared_module('hold-reads', 'hold-reads.c', name_prefix: '',
  c_args: '-U_FORTIFY_SOURCE', override_options: ['b_sanitize=none'])

# The slowest come first, so that no core is left idle at the end.
window_tests = [
  'grid', 'safety', 'ami_run', 'compare', 'forms', 'source', 'problems', 'editing',
  'plot', 'main_job', 'opening', 'views', 'pin_map', 'navigation', 'connector', 'packages',
  'fixes', 'boards', 'closing', 'ami_form', 'quality', 'simulation', 'comfort', 'archive',
  'german',
]
# The others are also in the suite `long`, which CI leaves out under the sanitizers.
short_tests = ['main_job', 'closing']
window_priority = window_tests.length()
foreach name : window_tests
  test(name.replace('_', '-'), system_python,
    args: files('test_@0@.py'.format(name)),
    env: {'IBISCOPE_APP': ibiscope_app.full_path(), 'PYTHONDONTWRITEBYTECODE': '1'},
    depends: [ibiscope_app, hold_reads], suite: name in short_tests ? ['window'] : ['window', 'long'],
    timeout: 600, priority: window_priority)
  window_priority = window_priority - 1
endforeach
