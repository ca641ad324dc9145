gtest = dependency('gtest', main: true)
test_environment = {'RGBOUND_SOURCE': meson.project_source_root(), 'RGBOUND_BUILD': meson.project_build_root()}

# One program a suite, so that a change rebuilds little.
unit_suites = {}

foreach name, sources : unit_suites
  test(name, executable('test-' + name, sources, include_directories: private_headers,
                        dependencies: [rgbound_dep, gtest, fmt, json]),
       env: test_environment, suite: 'unit', timeout: 600)
endforeach
