library_sources += files(
  'generate.cpp',
  'random_ring.cpp',
  'shrink.cpp',
)
library_sources += files('containment.cpp', 'judge.cpp', 'low_power.cpp')
