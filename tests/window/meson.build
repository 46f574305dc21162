# The distribution's own Python is the one that has pyatspi.
system_python = find_program('/usr/bin/python3', 'python3', required: false, disabler: true)

foreach name : ['main_job', 'opening', 'editing', 'navigation', 'problems']
  test(name.replace('_', '-'), system_python,
    args: files('test_@0@.py'.format(name)),
    env: {'IBISCOPE_APP': ibiscope_app.full_path(), 'PYTHONDONTWRITEBYTECODE': '1'},
    depends: ibiscope_app, suite: 'window', timeout: 600)
endforeach
