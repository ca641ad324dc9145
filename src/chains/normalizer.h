#pragma once

#include <map>

#include "rgbound/algebra/fraction.h"
#include "rgbound/chains/regular_chain.h"
#include "rgbound/differential/remainder.h"

namespace rgbound {

/// Arithmetic modulo a canonical characteristic set. Its initials hold no leader, so they may stay in a denominator.
class Normalizer {
public:
    Normalizer(const Chain& C, Context& context) : C_(C), context_(context) {}

    /// The normal form of N/D, from their reductions.
    Fraction quotient(const Reduction& N, const Reduction& D);

private:
    /// top/∏ bottom, where top is reduced and bottom holds no leader.
    struct Ratio {
        Polynomial top;
        Polynomials bottom{};
    };

    void multiply(Ratio& ratio, const Polynomial& p);
    void divide(Ratio& ratio, const Polynomial& p);
    Fraction inverse(Polynomial p);
    Fraction cancelled(Ratio ratio);

    const Chain& C_;
    Context& context_;
    std::map<Polynomial, Fraction> inverses_;
};

}  // namespace rgbound
