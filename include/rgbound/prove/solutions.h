#pragma once

#include <ostream>

#include "rgbound/contracts/context.h"
#include "rgbound/read/document.h"

namespace rgbound {

/// Writes a proof, which rgbound-verify checks, that each block solves the system with its true functions. If it finds
/// none, as for any block that is no solution, it writes nothing and returns the cause.
std::optional<std::string> write_solutions_certificate(const Document& input, const std::vector<SolutionBlock>& blocks,
                                                       Context& context, std::ostream& certificate);

/// The system with its definitions and solutions, spelled as in such a certificate where they can be.
Document spelled_for_checker(const Document& input);

}  // namespace rgbound
