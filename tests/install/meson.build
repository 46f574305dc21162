install_env = {
  'PYTHONPATH': meson.current_source_dir(),
  'IBISCOPE_BUILD': meson.project_build_root(),
}
foreach folder : ['bindir', 'datadir', 'mandir']
  install_env += {'IBISCOPE_' + folder.to_upper(): get_option('prefix') / get_option(folder)}
endforeach

# All that is installed, since the tests build nothing.
installed = [ibiscope_cli, ami_host_program, example_models, desktop_data, manual_pages, catalogues]
install_tests = ['completion', 'installed', 'manual']
if get_option('window')
  installed += ibiscope_app
  install_env += {'IBISCOPE_APP': ibiscope_app.full_path()}
  install_tests += ['flatpak', 'metadata', 'mime']
endif

foreach name : install_tests
  test(name, cli_python,
    args: ['-B', files('../cli/harness.py'), ibiscope_cli, 'test_' + name],
    depends: installed, suite: ['install', 'long'], env: install_env, protocol: 'tap', timeout: 300)
endforeach
