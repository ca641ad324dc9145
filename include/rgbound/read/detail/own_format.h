#pragma once

#include "rgbound/read/detail/parsed_file.h"

namespace rgbound::io {

/// A file of our own format, as text or JSON. `defaults`, unless null, is the ring of the system that a claim is about.
ParsedFile parse_own_format(Source& source, const Ring* defaults);
/// The same, but the tree holds the repeated terms of long sums too. That is for a caller who replaces names in it.
ParsedFile parse_every_term(Source& source, const Ring* defaults);
bool is_json(std::string_view text);
/// An expression or an equation of our own format, as one formula.
ParsedFile read_lone_formula(const Source& source, const Ring& ring, Role role);
/// An equation of a `solution:` block. The ring need not have its names. A call of no elementary function is a node
/// `applied` without operands.
ParsedFile read_solution_equation(const Source& source, const Ring& ring);
/// What follows "ranking:".
Ranking read_lone_ranking(const Source& source);

/// The stages that all languages share, around the parser of one.
Document document_of(std::string_view bytes, Source source, ParsedFile (*parse)(Source&, const Ring*),
                     Language language, const Ring* defaults);

}  // namespace rgbound::io
