#pragma once

#include "rgbound/solve/detail/models/jet.h"

// Computing inside the prime ideal of a model: what goes in lies in the ideal, and so does what comes out.
namespace rgbound::models {

/// A jet, with values for the spare unknowns that have been given a meaning.
struct Probe {
    Jet* jet;
    std::map<Variable, Residue> spare{};

    [[nodiscard]] Residue value(const Polynomial& p) const;
};

/// The irreducible factor that lies in the ideal, given polynomials whose product does. All the others are nonzero at
/// the probe, which proves it. It must hold the variable `own`. Throws Unlucky if the probe does not single out one.
Polynomial vanishing_factor(const Polynomials& factors, Variable own, const Probe& probe, Context& context);

/// That factor of the resultant of a and b in v; or a itself, if it is free of v. Throws Unsuited if the degrees are
/// too high for `determinant`.
Polynomial eliminant(const Polynomial& a, const Polynomial& b, Variable v, Variable own, const Probe& probe,
                     Context& context);

/// a with the root of b put for v, cleared of denominators. If b is not linear in v, that is the pseudo-remainder.
Polynomial with_root(const Polynomial& a, const Polynomial& b, Variable v, Context& context);

}  // namespace rgbound::models
