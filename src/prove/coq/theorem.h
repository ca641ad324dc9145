#pragma once

#include "prove/coq/argument.h"

namespace rgbound::coq {

/// What the theorem is quantified over, in its order: the unknowns, then t and the constants as far as they occur.
std::vector<Variable> quantified(const Statement& statement);

/// The last part of the file. Its hypotheses are the derivatives of t and the constants, in the order of `quantified`,
/// and then what the statement assumes.
std::string theorem_text(const Statement& statement);

}  // namespace rgbound::coq
