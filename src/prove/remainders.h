#pragma once

#include <map>

#include "prove/cases.h"

namespace rgbound::certificate {

/// Remainders modulo a canonical characteristic set, with their evidence for a generic cover.
///
/// A derivative of an element holds further derivatives of leaders. To divide by it as it stands multiplies those out,
/// though many may be zero, and the proof swells by orders of magnitude. So each is reduced before it divides.
class Remainders {
public:
    Remainders(const Polynomials& chain, const Ring& ring, Evidence& evidence, Workspace& workspace)
        : chain_(chain), ring_(ring), evidence_(evidence), workspace_(workspace) {}

    struct Remainder {
        Polynomial value;
        /// The factors by which the dividend was scaled. They are reduced, and no zero divisors.
        Polynomials multipliers{};
    };
    Remainder of(const Polynomial& p) { return reduced(p, no_variable); }

private:
    /// Reduces in all variables but `spared`.
    Remainder reduced(const Polynomial& p, Variable spared);
    /// For a leader its element. For a proper derivative of one, a consequence that is linear in it and otherwise
    /// reduced. Null for a free variable.
    const Polynomial* equation_of(Variable v);
    void divide(Remainder& rest, const Polynomial& divisor);

    const Polynomials& chain_;
    const Ring& ring_;
    Evidence& evidence_;
    Workspace& workspace_;
    std::map<Variable, Polynomial> prolonged_;
};

/// The gcd of the coefficients of p as a polynomial in the variables that pass the test.
Polynomial content_outside(const Polynomial& p, const std::function<bool(Variable)>& is_inside);

}  // namespace rgbound::certificate
