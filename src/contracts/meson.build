library_sources += files(
  'context.cpp',
)
