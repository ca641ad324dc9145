#pragma once

#include "rgbound/algebra/errors.h"
#include "rgbound/algebra/terms.h"
#include "rgbound/differential/ring.h"

namespace rgbound::io {

/// A limit of the reader was passed. The caller knows where.
class TooLarge : public Error {
public:
    using Error::Error;
};

/// δ_j^times v. Throws TooLarge above the reader's highest order, or the ring's.
Variable derived_within_limit(Variable v, Derivation j, std::size_t times, const Ring& ring);

/// For powers in order. Throws TooLarge above the reader's highest degree.
void multiply_by(std::vector<Power>& monomial, const Power& power);

/// Nonzero terms, each with its powers in order. They may repeat until they are collected.
using Sum = std::vector<Term>;

/// Arithmetic on sums of terms. Unlike that on dense polynomials, its cost is known beforehand, so that it can
/// refuse what would be too large, and a long sum costs no more than its terms.
class Expansion {
public:
    explicit Expansion(std::size_t file_bytes);

    void spend(double steps);
    /// Sorts, and adds up like terms.
    void collect(Sum& sum);
    Sum multiply(Sum a, Sum b);
    Sum power(Sum base, std::size_t exponent);
    Sum differentiate(const Sum& sum, Derivation j, const Ring& ring);
    Polynomial polynomial(Sum sum);

private:
    void scale(Sum& sum, const Term& factor);
    Sum multiply_sums(const Sum& a, const Sum& b);
    void admit_power(const Sum& base, std::size_t exponent) const;

    double steps_left_;
};

}  // namespace rgbound::io
