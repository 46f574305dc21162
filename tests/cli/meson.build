cli_python = find_program('/usr/bin/python3', 'python3', required: false, disabler: true)

foreach name : ['ami_params', 'archive', 'board', 'change', 'check', 'connector', 'diff', 'dump', 'example', 'fix', 'input', 'language', 'layers', 'limits', 'literal', 'packages', 'plot', 'report', 'rules', 'scripts', 'set', 'simulate', 'spice', 'tables', 'usage']
  test(name, cli_python,
    args: ['-B', files('harness.py'), ibiscope_cli, 'test_' + name],
    suite: 'cli', env: test_env, protocol: 'tap', timeout: 300)
endforeach

test('ami-run', cli_python,
  args: ['-B', files('harness.py'), ibiscope_cli, 'test_ami_run'],
  depends: [ami_host_program, example_models, test_models],
  suite: 'cli', env: test_env, protocol: 'tap', timeout: 300)

test('explanations', cli_python,
  args: ['-B', files('harness.py'), ibiscope_cli, 'test_explanations'],
  suite: ['cli', 'long'], env: test_env, protocol: 'tap', timeout: 300)
