project('rgbound', 'cpp',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'optimization=2', 'warning_level=3',
                    'default_library=static', 'unity=on', 'unity_size=100', 'b_pch=false'])

cpp = meson.get_compiler('cpp')
# Campaigns and the command line watch their processes through prctl and /proc.
on_linux = host_machine.system() == 'linux'
threads = dependency('threads')
boost = dependency('boost', include_type: 'system', required: false)
gmp = dependency('gmp', required: false)
flint = dependency('flint', method: 'pkg-config', include_type: 'system', required: false)
if not flint.found()  # FLINT 2.9 has no flint.pc
  flint = cpp.find_library('flint', has_headers: 'flint/fmpz_mpoly.h', required: false)
endif
# Arb is a part of FLINT 3. Before that it is a library of its own, which Debian calls flint-arb.
arb = declare_dependency()
if flint.found() and not cpp.has_header('flint/acb.h', dependencies: flint)
  arb = cpp.find_library('flint-arb', has_headers: 'acb.h', required: false)
  if not arb.found()
    arb = cpp.find_library('arb', has_headers: 'acb.h', required: false)
  endif
endif
fmt = dependency('fmt', required: false)
json = dependency('nlohmann_json', required: false)
cli11 = on_linux ? dependency('CLI11', include_type: 'system', required: false) : declare_dependency()
# Not through libsbml.pc, which on Debian asks for the headers of libxml2.
sbml = cpp.find_library('sbml', has_headers: 'sbml/SBMLReader.h', required: get_option('sbml'))
missing = []
foreach name, found : {'Boost (libboost-dev)': boost, 'GMP (libgmp-dev)': gmp, 'FLINT (libflint-dev)': flint,
                       'Arb, for FLINT 2 (libflint-arb-dev)': arb,
                       'fmt (libfmt-dev)': fmt, 'nlohmann-json (nlohmann-json3-dev)': json, 'CLI11 (libcli11-dev)': cli11}
  missing += found.found() ? [] : [name]
endforeach
if missing.length() > 0
  error('rgbound needs pkg-config, and these libraries, which were not found (with their Debian packages):', ', '.join(missing))
endif
if boost.version().version_compare('<1.81')  # or it asks for std::unary_function, which libc++ has dropped
  boost = declare_dependency(dependencies: boost, compile_args: '-DBOOST_NO_CXX98_FUNCTION_BASE=')
endif

# Lets position-independent code inline its own functions.
add_project_arguments(cpp.get_supported_arguments('-fno-semantic-interposition'), language: 'cpp')

libfuzzer_arguments = []
if get_option('instrument')
  counters = ['-fprofile-instr-generate', '-fcoverage-mapping']
  # The counters can then live in a mapped file, so that a worker counts even if it is killed. Processes share them,
  # and a lost update would make a branch seem taken: its count is a difference.
  add_project_arguments('-mllvm', '-runtime-counter-relocation', '-fprofile-update=atomic',
                        '-fprofile-list=' + meson.project_source_root() / 'coverage' / 'uncounted.txt', language: 'cpp')
  add_project_arguments(counters, '-fno-sanitize-recover=all', '-gline-tables-only', language: 'cpp')
  add_project_arguments('-D_GLIBCXX_ASSERTIONS', language: 'cpp')  # for bad indices that stay inside an allocation
  # These checks go on every use of a pointer. ASan finds the same faults, where nothing is cast.
  add_project_arguments('-fno-sanitize=null,alignment,object-size,vptr', language: 'cpp')
  add_project_link_arguments(counters, language: 'cpp')
  # Edges alone, since the tests run in this build too.
  libfuzzer_arguments = ['-fsanitize=fuzzer-no-link', '-fno-sanitize-coverage=trace-cmp,stack-depth,indirect-calls']
endif

# For the layers that do no arithmetic of their own. Of the reader, text and read/polynomials see each byte and each term.
outer_layers = ['read', 'translate', 'translate/sbml', 'write', 'prove/coq', 'ask', 'campaign']
outer_options = get_option('outer_optimization') == 'same' ? [] : ['optimization=' + get_option('outer_optimization')]

headers = include_directories('include')
private_headers = include_directories('src')
precompiled = get_option('b_pch') and not meson.is_subproject() ? meson.project_source_root() / 'coverage' / 'libraries.h' : []

# Each layer lists its files in library_sources. It is a target of its own so that a unity build, the default,
# compiles it as one file: names in unnamed namespaces must differ within a layer.
layer_objects = []
lent_headers = []
foreach layer : ['text', 'algebra', 'differential', 'contracts', 'chains', 'decompose', 'convert', 'solve', 'analyse',
                 'read', 'read/polynomials', 'translate', 'translate/sbml', 'write', 'prove', 'prove/coq',
                 'judge', 'generate', 'ask', 'campaign']
  library_sources = []
  lent_headers += layer / 'detail'
  subdir('src' / layer)
  if library_sources.length() > 0
    layer_objects += static_library(layer.underscorify(), library_sources,
      include_directories: [headers, private_headers],
      dependencies: [threads, boost, gmp, arb, flint, fmt, json], cpp_args: libfuzzer_arguments, cpp_pch: precompiled,
      override_options: layer in outer_layers ? outer_options : [],
      build_by_default: false).extract_all_objects(recursive: false)
  endif
endforeach

rgbound_library = library('rgbound', objects: layer_objects,
  dependencies: [threads, gmp, arb, flint, fmt, sbml], version: meson.project_version(), install: true)
rgbound_dep = declare_dependency(link_with: rgbound_library, include_directories: headers,
  dependencies: [threads, boost, gmp])
meson.override_dependency('rgbound', rgbound_dep)
# The linker keeps the first copy of an inline function. For a program that is optimized less, that should be the library's.
library_first = get_option('default_library') == 'static' ? layer_objects : []

# What a layer lends to other layers is no part of the interface.
install_subdir('include/rgbound', install_dir: get_option('includedir'), exclude_directories: lent_headers)
import('pkgconfig').generate(rgbound_library, requires: gmp,
  description: 'Differential elimination with run-time contracts (C++20)')

subdir('src/verify')
verify_program = executable('rgbound-verify', checker_main, dependencies: checker_dep, install: true)
install_data('LICENSE', install_dir: get_option('datadir') / 'doc' / 'rgbound')
if not on_linux
  warning('Only the library, without campaigns, and rgbound-verify are built: the rest needs Linux.')
  subdir_done()
endif

subdir('src/cli')
# Declared here, so that the program lies at the top of the build tree.
rgbound_program = executable('rgbound', cli_sources, objects: library_first, cpp_pch: precompiled,
  include_directories: private_headers,
  dependencies: [rgbound_dep, checker_dep, fmt, json, cli11],
  cpp_args: '-DRGBOUND_VERSION="' + meson.project_version() + '"', override_options: outer_options, install: true)

# The program writes its own man page and completion scripts, from its table of options.
foreach file, how : {
  'rgbound.1': [['manual'], get_option('mandir') / 'man1'],
  'rgbound.bash': [['completion', 'bash'], get_option('datadir') / 'bash-completion' / 'completions'],
  '_rgbound': [['completion', 'zsh'], get_option('datadir') / 'zsh' / 'site-functions'],
  'rgbound.fish': [['completion', 'fish'], get_option('datadir') / 'fish' / 'vendor_completions.d'],
}
  custom_target(output: file, command: [rgbound_program, how[0]], capture: true, install: true, install_dir: how[1])
endforeach

if get_option('python')
  subdir('src/python')
endif
subdir('bench')
if get_option('instrument')
  subdir('fuzz')
endif
if get_option('tests')
  subdir('tests')
  subdir('props')
endif
