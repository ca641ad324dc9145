project('rgbound', 'cpp',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'optimization=2', 'warning_level=3',
                    'default_library=static'])

cpp = meson.get_compiler('cpp')
threads = dependency('threads')
boost = dependency('boost', include_type: 'system')
gmp = dependency('gmp')
flint = cpp.find_library('flint', has_headers: 'flint/fmpz_mpoly.h')  # FLINT 2.9 has no pkg-config file
fmt = dependency('fmt')
json = dependency('nlohmann_json')

# Each layer adds its files to library_sources.
library_sources = []
foreach layer : ['algebra', 'differential', 'contracts', 'chains', 'decompose', 'convert', 'io', 'oracle']
  subdir('src' / layer)
endforeach

headers = include_directories('include')
private_headers = include_directories('src')
rgbound_library = library('rgbound', library_sources,
  include_directories: [headers, private_headers],
  dependencies: [threads, boost, gmp, flint, fmt, json])
rgbound_dep = declare_dependency(link_with: rgbound_library, include_directories: headers,
  dependencies: [threads, boost, gmp])

subdir('src/verify')
subdir('src/cli')
# Declared here, so that the program lies at the top of the build tree.
rgbound_program = executable('rgbound', cli_sources,
  include_directories: private_headers,
  dependencies: [rgbound_dep, fmt, json, dependency('CLI11', include_type: 'system')],
  build_by_default: false, install: false)

if get_option('tests')
  subdir('tests')
  subdir('props')
endif
