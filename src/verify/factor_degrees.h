#pragma once

#include "residues.h"

// Polynomials in one variable x modulo a prime, as their coefficients, lowest first. The last one is not zero.
namespace rgbound_verify {

/// Leaves in `a` its remainder by b, and returns the quotient.
inline Residues divide(Residues& a, const Residues& b, const PrimeField& field) {
    const Residue inverse = field.inverse(b.back());
    Residues quotient;
    for (; !a.empty() && (a.back() == 0 || a.size() >= b.size()); a.pop_back()) {
        if (a.back() == 0) continue;
        const Residue c = field.product(a.back(), inverse);
        field.add_multiple(quotient, c, {1}, a.size() - b.size());
        field.add_multiple(a, field.negative(c), b, a.size() - b.size());
    }
    return quotient;
}

/// The greatest, by Euclid's algorithm. `a` may end in zeros.
inline Residues common_divisor(Residues a, Residues b, const PrimeField& field) {
    for (; !b.empty(); std::swap(a, b)) divide(a, b, field);
    return a;
}

/// h^p modulo f.
inline Residues frobenius(const Residues& h, const Residues& f, const PrimeField& field) {
    const auto times = [&](const Residues& a, const Residues& b) {
        Residues result;
        for (std::size_t i = 0; i < a.size(); ++i) field.add_multiple(result, a[i], b, i);
        divide(result, f, field);
        return result;
    };
    Residues power{1};
    for (Residue bit = std::bit_floor(field.size()); bit > 0; bit >>= 1U) {
        power = times(power, power);
        if ((field.size() & bit) != 0) power = times(power, h);
    }
    return power;
}

/// The degrees of all divisors of f. The irreducible factors of x^(p^d) - x are those whose degrees divide d, so once
/// those of lower degree are taken out of f, the common ones have the degree d.
inline std::set<std::size_t> divisor_degrees(Residues f, const PrimeField& field) {
    std::set<std::size_t> sums{0};
    Residues power{0, 1};
    for (std::size_t d = 1; f.size() > 1; ++d) {
        Residues difference = power = frobenius(power, f, field);
        field.add_multiple(difference, field.negative(1), {0, 1});
        for (Residues g; (g = common_divisor(difference, f, field)).size() > 1;) {
            for (const std::size_t sum : std::set(sums)) {
                for (std::size_t degree = d; degree < g.size(); degree += d) sums.insert(sum + degree);
            }
            f = divide(f, g, field);
        }
    }
    return sums;
}

}  // namespace rgbound_verify
