#pragma once

#include "prove/coq/argument.h"

namespace rgbound::coq {

/// The argument in the words of the preamble's checker. It ends in `result`, whose type unfolds to the theorem.
std::string lemmas_text(const Argument& argument);

}  // namespace rgbound::coq
