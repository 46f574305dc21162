project('ibiscope', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.ibiscope.Ibiscope'
cc = meson.get_compiler('c')

# The oldest libraries supported. The guards keep newer SDKs from offering or deprecating anything.
minimum = {'GLIB': '2.74', 'GDK': '4.8', 'ADW': '1.2'}
foreach library, version : minimum
  guard = '@0@_VERSION_@1@'.format(library, version.underscorify())
  add_project_arguments(
    '-D@0@_VERSION_MIN_REQUIRED=@1@'.format(library, guard),
    '-D@0@_VERSION_MAX_ALLOWED=@1@'.format(library, guard),
    language: 'c')
endforeach

add_project_arguments('-D_GNU_SOURCE', cc.get_supported_arguments(
  '-Wformat=2',
  '-Wmissing-declarations',
  '-Wmissing-prototypes',
  '-Wpointer-arith',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wundef',
  '-Wvla',
  '-Wwrite-strings',
  # Callbacks have fixed signatures, and tables leave their defaults out.
  '-Wno-unused-parameter',
  '-Wno-missing-field-initializers',
), language: 'c')

if get_option('fuzz')
  # A fuzzer notices only what stops the program.
  add_project_arguments('-fsanitize=fuzzer-no-link,float-cast-overflow', '-fno-sanitize-recover=all',
    language: 'c')
endif

config = configuration_data()
config.set_quoted('APP_ID', app_id)
config.set_quoted('PACKAGE_VERSION', meson.project_version())
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('LOCALEDIR', get_option('prefix') / get_option('localedir'))

# The ways from the installed programs to what they need, which stay true if the prefix is moved.
bindir = get_option('prefix') / get_option('bindir')
config.set_quoted('BINDIR', bindir)
foreach name, folder : {
  'LIBEXECDIR': get_option('libexecdir'),
  'LOCALEDIR': get_option('localedir'),
  'DATADIR': get_option('datadir'),
}
  config.set_quoted('BINDIR_TO_' + name,
    run_command('realpath', '--canonicalize-missing', '--no-symlinks', '--relative-to', bindir,
      get_option('prefix') / folder, check: true).stdout().strip())
endforeach
configure_file(output: 'config.h', configuration: config)

core_deps = [
  dependency('gio-2.0', version: '>=' + minimum['GLIB'], include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
  dependency('cairo-pdf', include_type: 'system'),
  dependency('cairo-svg', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('kissfft-float', include_type: 'system'),
  # Loaded only when it is needed; see src/document/zip.c.
  dependency('libarchive', include_type: 'system').partial_dependency(compile_args: true),
  dependency('dl'),
  cc.find_library('m', required: false),
]
includes = include_directories('.', 'src')

subdir('data')
if get_option('window')
  subdir('ui')
endif
subdir('src')
subdir('data/man')
subdir('po')
subdir('tests')
