#pragma once

#include <functional>

#include "rgbound/algebra/fraction.h"
#include "rgbound/convert/detail/images/field.h"

namespace rgbound::identifiability {

/// A value for each variable, modulo the prime of a field.
using WordPoint = std::function<implicit::Word(Variable)>;
/// One that depends on the seed alone.
WordPoint word_point(std::uint64_t seed);

/// The values of some nonzero fractions over Q.
using BlackBox = std::function<implicit::Words(const WordPoint&, const implicit::Field&)>;

/// A guess at the fractions, which hold only these variables. Nothing if they have too many terms. Throws
/// implicit::Degenerate if a point was special.
std::optional<std::vector<Fraction>> interpolate_fractions(const BlackBox& box, const std::vector<Variable>& variables,
                                                           implicit::Field field, Budget& budget);

}  // namespace rgbound::identifiability
