library_sources += files(
  'check.cpp',
  'generate.cpp',
  'random_ring.cpp',
  'report.cpp',
  'report_json.cpp',
  'shrink.cpp',
  'trial.cpp',
)
library_sources += files('containment.cpp', 'judge.cpp', 'low_power.cpp')
