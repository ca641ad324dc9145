#pragma once

#include <ostream>

#include "rgbound/analyse/identify.h"

namespace rgbound {

/// Writes a proof, which rgbound-verify checks, of the verdicts that `identify` has found for this system: `none`, and
/// that all others but `undecided` are at least local. If there is none, it writes nothing and returns the cause.
std::optional<std::string> write_identifiability_certificate(const System& system, const Identification& found,
                                                             std::ostream& certificate);

}  // namespace rgbound
