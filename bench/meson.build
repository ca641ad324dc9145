executable('rgbound-stopwatch', 'stopwatch.cpp', dependencies: rgbound_dep, build_by_default: false)
shared_module('blad-stopwatch', 'blad_stopwatch.cpp', name_prefix: '', build_by_default: false)
executable('bench-certificates', 'certificates.cpp', include_directories: private_headers,
           dependencies: [rgbound_dep, checker_dep, fmt], build_by_default: false)
executable('bench-claims', 'claims.cpp', dependencies: [rgbound_dep, fmt], build_by_default: false)
