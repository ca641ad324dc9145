#pragma once

#include "decompose/prolong_invariants.h"

namespace rgbound {

/// The steps of one call of Algorithm 2, by its line numbers. They tell the observers, and keep the witnesses that the
/// invariants need. All sets are by increasing rank.
class ProlongSteps {
public:
    ProlongSteps(const Polynomials& C, const Orders& m, const Ring& ring, Context& context)
        : ring_(ring), context_(context), invariants_(C, m, ring, context) {}

    /// Line 3: min(D ∪ δE). No other derivative is computed.
    Polynomial least_of_D_and_derivatives(const Polynomials& D, const Polynomials& E);
    /// Lines 5 and 8: algrem(f, B ∪ derivatives).
    Polynomial algrem(const Polynomial& f, const Polynomials& B, const Polynomials& derivatives = {});
    /// Line 8: δB⁰ \ {f}, without the elements above f, which cannot reduce it.
    /// Correction 2: also without those whose leader is a leader of B.
    const Polynomials& derivatives_below(const Polynomial& f, const Polynomials& B0, const Polynomials& B);
    /// Line 10: the paper's {1}.
    std::nullopt_t unit_ideal(const Polynomials& D, const Polynomials& B);
    /// Line 11: f̄ up to a unit of k. `simplify` divides by its whole content, which then counts as part of H_B.
    Polynomial without_content(const Polynomial& f_bar);
    void check_invariants(const Polynomials& D, const Polynomials& B);
    /// Line 13.
    Prolongation result(const Polynomials& D, const Polynomials& B, const Polynomials& B0);

private:
    Polynomial derivative(const Polynomial& b);

    const Ring& ring_;
    Context& context_;
    ProlongInvariants invariants_;
    ProlongWitness witness_;
    Polynomials contents_;
    Polynomials derivatives_;  ///< of B⁰, so far
};

}  // namespace rgbound
