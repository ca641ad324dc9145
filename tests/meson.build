gtest = dependency('gtest', main: true)
test_environment = {'RGBOUND_SOURCE': meson.project_source_root(), 'RGBOUND_BUILD': meson.project_build_root()}

# One program, so that a unity build reads the headers once. Optimizing a test would take longer than running it.
unit_sources = files(
  'algebra_test.cpp',
  'arithmetic_test.cpp',
  'ball_series_test.cpp',
  'boundaries_test.cpp',
  'campaign_test.cpp',
  'chains_test.cpp',
  'claims_test.cpp',
  'convert_test.cpp',
  'coq_test.cpp',
  'differential_test.cpp',
  'elementary_test.cpp',
  'forms_test.cpp',
  'growth_test.cpp',
  'identify_test.cpp',
  'identify_global_test.cpp',
  'invariants_test.cpp',
  'judge_test.cpp',
  'models_test.cpp',
  'paper_test.cpp',
  'partial_test.cpp',
  'prove_test.cpp',
  'read_test.cpp',
  'routes_test.cpp',
  'steps_test.cpp',
  'values_test.cpp',
  'verdict_rules_test.cpp',
  'write_test.cpp',
  'written_test.cpp',
)
test('unit', executable('test-unit', unit_sources, objects: library_first, include_directories: private_headers,
                        cpp_pch: precompiled, dependencies: [rgbound_dep, checker_dep, gtest, fmt, json],
                        override_options: 'optimization=0'),
     env: test_environment, suite: 'unit', timeout: 1800)

# Apart, since TSan builds no other.
test('threads', executable('test-threads', 'threads_test.cpp', include_directories: private_headers,
                           dependencies: [rgbound_dep, gtest],
                           override_options: 'optimization=0'),
     suite: 'unit', timeout: 600)

test('released', executable('test-released', 'released/program.cpp', dependencies: rgbound_dep,
                            override_options: 'optimization=0'),
     workdir: meson.current_build_dir(), suite: 'unit', timeout: 600)

# Wrong on purpose, for tests/cli/test_fuzz.py to catch.
executable('faulty', 'faulty.cpp', dependencies: rgbound_dep, override_options: 'optimization=0')

# The first in the PATH may be a Python that does not see the system's packages.
python = find_program('python3')
if run_command(python, '-c', 'import sympy', check: false).returncode() != 0
  python = find_program('/usr/bin/python3', python.full_path())
endif
unittest = ['-B', '-m', 'unittest', 'discover', '--start-directory']

executable('readme-example', dependencies: rgbound_dep, override_options: 'optimization=0',
           sources: custom_target(input: ['cli/blocks.py', '../README.md'], output: 'readme_example.cpp',
                                  command: [python, '@INPUT@', 'cpp'], capture: true))

# The other tests look for leaks. Here that would nearly double the time of each of thousands of runs.
sanitized = get_option('b_sanitize') == 'none' ? {} : {'RGBOUND_SANITIZED': '1', 'LSAN_OPTIONS': 'detect_leaks=0'}
# In parts, by the first letter of each file, and the longest first, so that all cores have work until the end.
foreach letters : ['!a-r', 'f-i', 'a-e', 'j-r']
  test('cli', python, args: unittest + [meson.current_source_dir() / 'cli', '--pattern', 'test_[' + letters + ']*.py'],
       env: test_environment + sanitized, suite: 'cli', timeout: 1800, priority: 1)
endforeach

# These build the project again, so they run only on request: `./run test install`.
test('install', python, args: unittest + [meson.current_source_dir() / 'install'],
     env: test_environment, suite: 'install', timeout: 1800, priority: 2)

# These need Coq, so they too run only on request: `./run test coq`.
test('coq', python, args: unittest + [meson.current_source_dir() / 'coq'],
     env: test_environment + {'PYTHONPATH': meson.current_source_dir() / 'cli'}, suite: 'coq', timeout: 1800)

# These need the wheel: `./run test python`.
test('python', find_program('python3'), args: ['-B', files('python/in_new_environment.py')], env: test_environment,
     suite: 'python', timeout: 1800)

add_test_setup('quick', exclude_suites: ['install', 'coq', 'python'], is_default: true)
add_test_setup('everything')
