example_ibs = files('examples/example.ibs')
install_data(example_ibs, install_dir: get_option('datadir') / meson.project_name() / 'examples')
