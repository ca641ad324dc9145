#pragma once

#include <string_view>

// The Coq text that is the same in every file.
namespace rgbound::coq {

/// A differential field, and the notation for its elements. Besides the theorem, this is all that a reader must trust.
extern const std::string_view definitions;
/// A checker for identities and covers, with the proof that it is sound.
extern const std::string_view checker;

}  // namespace rgbound::coq
