#pragma once

#include "rgbound/io/read.h"
#include "rgbound/oracle/judge.h"

namespace rgbound {

bool has_claims(const Document& document);

/// Judges every claim of `claims` about the system of `input`; the two are often one file. The verdict is the worst
/// one, and the reason has a line for each claim that got it. With no claim at all the system is only decomposed,
/// which tests the contracts. Throws PreconditionError if the two do not fit together, or if `input` is a
/// decomposition about which no polynomial is claimed.
Judgement check(const Document& input, const Document& claims, Context& context);

/// Judges the components of `claim`, which may name another ranking, given our decomposition of the system.
Judgement check_components(const System& system, const Decomposition& ours, const Document& claim, Context& context);

}  // namespace rgbound
