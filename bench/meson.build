executable('rgbound-stopwatch', 'stopwatch.cpp', dependencies: rgbound_dep, build_by_default: false)
shared_module('blad-stopwatch', 'blad_stopwatch.cpp', name_prefix: '', build_by_default: false)
