#pragma once

#include <string>
#include <vector>

#include "rgbound/decompose/decompose.h"

namespace rgbound {

struct Elimination {
    enum class Method {
        conversion,  ///< the system was a characteristic set of a prime ideal, for some ranking
        decomposition,
    };
    /// The relations among the kept unknowns. Its ring has only those, and the parameters.
    Decomposition relations;
    Method method;
};

/// {F}:H^∞ ∩ k{kept unknowns, parameters}. The kept unknowns keep their ranking among themselves.
/// Throws PreconditionError for a name that is no unknown.
Elimination eliminate(const System& system, const std::vector<std::string>& keep, Context& context);

}  // namespace rgbound
