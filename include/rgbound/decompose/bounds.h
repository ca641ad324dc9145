#pragma once

#include <optional>

#include "rgbound/differential/rank.h"

namespace rgbound {

/// The paper's bounds. Those that can outgrow 64 bits are integers held as polynomials; see integer_text.
struct Bounds {
    Orders m;
    std::size_t M;
    Polynomial decomposition;  ///< (n−1)!·M
};
/// For the equations (p' for the parameters among them) and inequations of a system.
Bounds decomposition_bounds(const Polynomials& F, const Polynomials& H, const Ring& ring);

/// Bounds on the orders in a characteristic set, for any other ranking, of a prime component of [C]:H_C^∞.
struct ConversionBounds {
    std::size_t M1;   ///< |C|·max ord C
    Polynomial M2;    ///< (n−1)!/(n−|C|−1)!·M(C), and (n−1)!·M(C) if |C| = n
    std::size_t M_C;  ///< the lesser
};
ConversionBounds conversion_bounds(const WeakDTriangularSet& C, const Ring& ring);

/// (n−1)(n−2)…(n−l)·M, where a factor 0 is left out.
Polynomial falling_bound(std::size_t n, std::size_t l, std::size_t M);

}  // namespace rgbound
