library_sources += files(
  'argument.cpp',
  'coq.cpp',
  'lemmas.cpp',
  'preamble.cpp',
  'proof.cpp',
  'relations.cpp',
  'spelling.cpp',
  'theorem.cpp',
)
