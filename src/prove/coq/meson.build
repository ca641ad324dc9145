library_sources += files(
  'argument.cpp',
  'coq.cpp',
  'lemmas.cpp',
  'preamble.cpp',
  'proof.cpp',
  'spelling.cpp',
  'theorem.cpp',
)
