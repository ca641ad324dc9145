#pragma once

#include <set>

#include "prove/cases.h"

namespace rgbound::certificate {

/// Reduces polynomials by equations whose initials are known not to be zero, and keeps the evidence. It never splits
/// into cases. Throws Uncertified if what it is told is contradictory.
class Substitution {
public:
    Substitution(Ring ring, Workspace& workspace) : ring_(std::move(ring)), workspace_(workspace) {}

    Evidence evidence;

    void add_nonzero(const Polynomial& p);
    /// p must be monic in its leader. It is used as it stands.
    void add_rule(const Polynomial& p) { by_leader_.emplace(p.main_variable(), p); }
    void add_equation(Polynomial p);
    void add_derivative(const Polynomial& equation, Derivation j);

    /// Whether p is shown to be zero.
    bool vanishes(const Polynomial& p);
    /// Whole numbers n with Σ nᵢ·aᵢ = 0, of which the last is as small as can be without being 0.
    std::optional<Polynomials> dependence(const Polynomials& a);

private:
    const Polynomial* divisor_for(const Polynomial& p, Variable v);
    Polynomial divided(const Polynomial& p, const Polynomial& divisor);
    Polynomial reduced(Polynomial p, Variable below = ~Variable{0});
    Polynomials factors_of(const Polynomial& p);
    bool is_nonzero(const Polynomial& p);
    Polynomial without_nonzero_factors(const Polynomial& p);

    Ring ring_;
    Workspace& workspace_;
    std::map<Variable, Polynomial> by_leader_;
    /// Equations whose initials may be zero. They show only that their multiples are zero.
    Polynomials others_;
    /// The derivatives for which an equation has been sought.
    std::set<Variable> sought_;
    /// Irreducible ones.
    std::set<Polynomial> nonzero_;
};

}  // namespace rgbound::certificate
