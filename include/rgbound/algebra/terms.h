#pragma once

#include <functional>
#include <vector>

#include "rgbound/algebra/polynomial.h"

// A polynomial seen as a sum of terms.
namespace rgbound {

struct Power {
    Variable variable;
    std::size_t exponent;
    friend auto operator<=>(const Power&, const Power&) = default;
};

struct Term {
    Polynomial coefficient;     ///< an integer
    std::vector<Power> powers;  ///< greatest variable first
};

/// The nonzero terms, lexicographically greatest first.
std::vector<Term> terms(const Polynomial& p);
/// The sum of the terms. They and their powers may come in any order and may repeat.
Polynomial from_terms(std::vector<Term> terms);
/// p with each variable v replaced by image(v).
Polynomial rename(const Polynomial& p, const std::function<Variable(Variable)>& image);

}  // namespace rgbound
