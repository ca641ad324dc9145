#pragma once

#include "rgbound/algebra/division.h"
#include "rgbound/algebra/numbers.h"

namespace rgbound {

/// Those of a nonzero integer, with repeats. What is left after trial division counts as one.
inline Polynomials small_prime_factors(Polynomial n) {
    constexpr std::int64_t largest_divisor = 1000;
    Polynomials primes;
    n = n * leading_sign(n);
    for (std::int64_t d = 2; d < largest_divisor && !n.is_one(); ++d) {
        for (; integer_residue(n, d) == 0; n = divide_exactly(n, d)) primes.emplace_back(d);
    }
    if (!n.is_one()) primes.push_back(n);
    return primes;
}

}  // namespace rgbound
